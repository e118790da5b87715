#include "instructions/lanewise.h"
#include "instructions/operations.h"
#include <cmath>

template <class T> static T difference(T a, T b) { return a - b; }

template <class T> static T product(T a, T b) { return a * b; }

template <class T> static T productPlus(T a, T b, T c) { return a * b + c; }

template <class T> static T negated(T a) { return -a; }

template <class T> static T magnitude(T a) {
    if constexpr (std::is_floating_point_v<T>)
        return std::fabs(a);
    else
        return a < 0 ? -a : a;
}

/// A card does not trap on a division by zero, and leaves the result open.
template <class T> static T quotient(T a, T b) {
    if constexpr (std::is_floating_point_v<T>)
        return a / b;
    else if constexpr (sizeof(T) < 8)
        return static_cast<T>(static_cast<int64_t>(static_cast<double>(a) / static_cast<double>(b | (b == 0)))); // Exact, and in vectors.
    else
        return b == 0 ? a : std::is_signed_v<T> && b == T(-1) ? -a : a / b;
}

template <class T> static T remainderOf(T a, T b) { return a - quotient(a, b) * b; }

template <class T, class Wide> static Wide wideProduct(T a, T b) { return Wide{a} * b; }

template <class T, class Wide> static Wide wideProductPlus(T a, T b, Wide c) { return Wide{a} * b + c; }

template <class T, class Wide> static T highProduct(T a, T b) { return Wide{a} * b >> 8 * sizeof(T); }

template <class T> static void addOrdered(InstructionSet& set) {
    set.add("min", KindOf<T>, sizeof(T), lanewise<least<T>>());
    set.add("max", KindOf<T>, sizeof(T), lanewise<greatest<T>>());
    set.add("div", KindOf<T>, sizeof(T), lanewise<quotient<T>>());
    if constexpr (std::is_signed_v<T>) {
        set.add("neg", KindOf<T>, sizeof(T), lanewise<negated<T>>());
        set.add("abs", KindOf<T>, sizeof(T), lanewise<magnitude<T>>());
    }
}

template <class T, class Wide> static void addInteger(InstructionSet& set) {
    using Bits = std::make_unsigned_t<T>;
    addOrdered<T>(set);
    set.add("add", KindOf<T>, sizeof(T), lanewise<sum<Bits>>());
    set.add("sub", KindOf<T>, sizeof(T), lanewise<difference<Bits>>());
    set.add("mul.lo", KindOf<T>, sizeof(T), lanewise<product<Bits>>());
    set.add("mad.lo", KindOf<T>, sizeof(T), lanewise<productPlus<Bits>>());
    set.add("rem", KindOf<T>, sizeof(T), lanewise<remainderOf<T>>());
    set.add("mul.hi", KindOf<T>, sizeof(T), lanewise<highProduct<T, Wide>>());
    if constexpr (sizeof(T) < 8) {
        set.add("mul.wide", KindOf<T>, sizeof(T), lanewise<wideProduct<T, Wide>>());
        set.add("mad.wide", KindOf<T>, sizeof(T), lanewise<wideProductPlus<T, Wide>>());
    }
}

template <class T> static void addFloating(InstructionSet& set) {
    auto add = [&](const char* stem, const Form& form) { set.add(stem, "f", sizeof(T), form); };
    addOrdered<T>(set);
    add("add", lanewise<sum<T>>());
    add("sub", lanewise<difference<T>>());
    add("mul", lanewise<product<T>>());
    add("fma", lanewise([](T a, T b, T c) { return std::fma(a, b, c); }));
    add("copysign", lanewise([](T sign, T value) { return std::copysign(value, sign); }));
    add("rcp", lanewise([](T a) { return 1 / a; }));
    add("sqrt", lanewise([](T a) { return std::sqrt(a); }));
    add("rsqrt", lanewise([](T a) { return 1 / std::sqrt(a); }));
    add("sin", lanewise([](T a) { return std::sin(a); }));
    add("cos", lanewise([](T a) { return std::cos(a); }));
    add("tanh", lanewise([](T a) { return std::tanh(a); }));
    add("ex2", lanewise([](T a) { return std::exp2(a); }));
    add("lg2", lanewise([](T a) { return std::log2(a); }));
}

void addArithmetic(InstructionSet& set) {
    addInteger<int16_t, int32_t>(set);
    addInteger<uint16_t, uint32_t>(set);
    addInteger<int32_t, int64_t>(set);
    addInteger<uint32_t, uint64_t>(set);
    addInteger<int64_t, __int128>(set);
    addInteger<uint64_t, unsigned __int128>(set);
    addFloating<float>(set);
    addFloating<double>(set);
}
