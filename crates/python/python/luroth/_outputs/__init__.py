"""From an answer's terms to other systems' objects, which are imported only when asked for."""
