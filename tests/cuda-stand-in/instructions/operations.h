#pragma once
#include <type_traits>

// What both plain and atomic instructions do.

template <class T> T sum(T a, T b) { return a + b; }

/// Of a number and NaN, PTX takes the number.
template <class T> T least(T a, T b) { return (a < b) | (b != b) ? a : b; }

template <class T> T greatest(T a, T b) { return (a > b) | (b != b) ? a : b; }

template <class T> T bitsOfBoth(T a, T b) { return a & b; }

template <class T> T bitsOfEither(T a, T b) { return a | b; }

template <class T> T bitsOfOne(T a, T b) { return a ^ b; }
