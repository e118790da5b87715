#pragma once
#include <array>
#include <bit>
#include <cstdint>
#include <type_traits>
#ifdef __AVX512F__
#include <immintrin.h>
#endif

constexpr int WarpSize = 32;

/// A bit for each lane. A predicate register is one.
using Mask = uint32_t;
constexpr Mask AllLanes = ~Mask{0};

template <class T> struct alignas(64) Lanes : std::array<T, WarpSize> {};

/// What a register keeps a value in: those of 8 and 16 bits are extended to 32.
template <class T> using Cell = std::conditional_t<sizeof(T) == 8, uint64_t, uint32_t>;

/// A table, since loops over it become vector code where shifts by the lane do not.
template <class T> constexpr Lanes<T> LaneBits = [] {
    Lanes<T> bits{};
    for (int lane = 0; lane < WarpSize; lane++)
        bits[lane] = T{1} << lane;
    return bits;
}();

template <class T> T fromCell(Cell<T> cell) {
    if constexpr (std::is_floating_point_v<T>)
        return std::bit_cast<T>(cell);
    else
        return static_cast<T>(cell);
}

template <class T> Cell<T> toCell(T value) {
    if constexpr (std::is_floating_point_v<T>)
        return std::bit_cast<Cell<T>>(value);
    else
        return static_cast<Cell<T>>(value);
}

template <class Test> [[gnu::always_inline]] inline Mask lanesWhere(Test test) {
#ifdef __AVX512F__
    // The compiler does not see that a comparison gives these bits directly.
    Lanes<uint32_t> results;
    for (int lane = 0; lane < WarpSize; lane++)
        results[lane] = -static_cast<uint32_t>(test(lane));
    __m512i low = _mm512_load_si512(&results[0]), high = _mm512_load_si512(&results[WarpSize / 2]);
    return _mm512_test_epi32_mask(low, low) | Mask{_mm512_test_epi32_mask(high, high)} << WarpSize / 2;
#else
    Mask found = 0;
    for (int lane = 0; lane < WarpSize; lane++)
        found |= LaneBits<Mask>[lane] & -static_cast<Mask>(test(lane));
    return found;
#endif
}

template <class Action> [[gnu::always_inline]] inline void forEachLane(Mask lanes, Action action) {
    for (; lanes != 0; lanes &= lanes - 1)
        action(std::countr_zero(lanes));
}

/// Asks for the value of every lane, and keeps those of the chosen. A lane's value may depend on no other lane of the target.
template <class T, class Value> [[gnu::always_inline]] inline void assign(Lanes<T>& target, Mask chosen, Value valueOf) {
    if (chosen == AllLanes) {
#pragma GCC ivdep
        for (int lane = 0; lane < WarpSize; lane++)
            target[lane] = valueOf(lane);
    } else {
#pragma GCC ivdep
        for (int lane = 0; lane < WarpSize; lane++) {
            T taken = -static_cast<T>((chosen & LaneBits<T>[lane]) != 0);
            target[lane] = (valueOf(lane) & taken) | (target[lane] & ~taken);
        }
    }
}
