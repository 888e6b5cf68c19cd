//! Derives the owned and mixed forms of an operator from its form on two references.

/// Given `&T op &T`, implements the other three pairings, `op=`, and `op` with an `i64`.
macro_rules! forward_operator {
    ($type:ty, $op:ident, $method:ident, $assign:ident, $assign_method:ident) => {
        impl<B: Backend> std::ops::$op<$type> for &$type {
            type Output = $type;
            fn $method(self, other: $type) -> $type {
                std::ops::$op::$method(self, &other)
            }
        }
        impl<B: Backend> std::ops::$op<&$type> for $type {
            type Output = $type;
            fn $method(self, other: &$type) -> $type {
                std::ops::$op::$method(&self, other)
            }
        }
        impl<B: Backend> std::ops::$op for $type {
            type Output = $type;
            fn $method(self, other: $type) -> $type {
                std::ops::$op::$method(&self, &other)
            }
        }
        impl<B: Backend> std::ops::$op<i64> for &$type {
            type Output = $type;
            fn $method(self, other: i64) -> $type {
                std::ops::$op::$method(self, &<$type>::from(other))
            }
        }
        impl<B: Backend> std::ops::$op<i64> for $type {
            type Output = $type;
            fn $method(self, other: i64) -> $type {
                std::ops::$op::$method(&self, other)
            }
        }
        impl<B: Backend> std::ops::$assign<&$type> for $type {
            fn $assign_method(&mut self, other: &$type) {
                *self = std::ops::$op::$method(&*self, other);
            }
        }
        impl<B: Backend> std::ops::$assign for $type {
            fn $assign_method(&mut self, other: $type) {
                *self = std::ops::$op::$method(&*self, &other);
            }
        }
    };
}

/// Implements `+`, `-`, `*`, negation, `Sum` and `Product` from four expressions on references.
macro_rules! ring_operators {
    ($type:ty, |$a:ident, $b:ident| $add:expr, $sub:expr, $mul:expr, $neg:expr) => {
        $crate::operators::operator!($type, Add, add, AddAssign, add_assign, |$a, $b| $add);
        $crate::operators::operator!($type, Sub, sub, SubAssign, sub_assign, |$a, $b| $sub);
        $crate::operators::operator!($type, Mul, mul, MulAssign, mul_assign, |$a, $b| $mul);
        impl<B: Backend> std::ops::Neg for &$type {
            type Output = $type;
            fn neg(self) -> $type {
                let $a = self;
                $neg
            }
        }
        impl<B: Backend> std::ops::Neg for $type {
            type Output = $type;
            fn neg(self) -> $type {
                -&self
            }
        }
        impl<B: Backend> std::iter::Sum for $type {
            fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
                terms.fold(Self::from(0i64), |sum, term| sum + term)
            }
        }
        impl<B: Backend> std::iter::Product for $type {
            fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
                factors.fold(Self::from(1i64), |product, factor| product * factor)
            }
        }
    };
}

/// Implements one operator in all its forms from an expression on references.
macro_rules! operator {
    ($type:ty, $op:ident, $method:ident, $assign:ident, $assign_method:ident,
     |$a:ident, $b:ident| $body:expr) => {
        impl<B: Backend> std::ops::$op for &$type {
            type Output = $type;
            #[inline]
            fn $method(self, $b: Self) -> $type {
                let $a = self;
                $body
            }
        }
        $crate::operators::forward_operator!($type, $op, $method, $assign, $assign_method);
    };
}

/// The arithmetic methods of `Ring`, for a ring whose elements have operators.
macro_rules! ring_from_operators {
    () => {
        fn int(&self, n: i64) -> Self::Elem {
            n.into()
        }
        fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
            a + b
        }
        fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
            a - b
        }
        fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
            a * b
        }
    };
}

pub(crate) use {forward_operator, operator, ring_from_operators, ring_operators};
