#include "instructions/lanewise.h"
#include <cmath>
#include <limits>

/// A float that does not fit an integer saturates, and NaN becomes zero.
template <class To, class From> static To converted(From value) {
    if constexpr (std::is_floating_point_v<From> && std::is_integral_v<To>) {
        constexpr To lowest = std::numeric_limits<To>::min(), highest = std::numeric_limits<To>::max();
        return value != value ? 0 : value <= From(lowest) ? lowest : value >= From(highest) ? highest : static_cast<To>(value);
    } else {
        return static_cast<To>(value);
    }
}

template <class T> static std::string typeName() { return KindOf<T> + std::to_string(8 * sizeof(T)); }

template <class To, class From> static void addConversion(InstructionSet& set) {
    bool truncates = std::is_floating_point_v<From> && std::is_integral_v<To>;
    set.add((truncates ? "cvt.rzi." : "cvt.") + typeName<To>(), KindOf<From>, sizeof(From), lanewise<converted<To, From>>());
}

template <class To, class... From> static void addConversionsTo(InstructionSet& set) { (addConversion<To, From>(set), ...); }

template <class... Types> static void addConversionsAmong(InstructionSet& set) { (addConversionsTo<Types, Types...>(set), ...); }

template <class T> static void addRoundings(InstructionSet& set) {
    set.add("cvt.rmi." + typeName<T>(), "f", sizeof(T), lanewise([](T a) { return std::floor(a); }));
    set.add("cvt.rpi." + typeName<T>(), "f", sizeof(T), lanewise([](T a) { return std::ceil(a); }));
    set.add("cvt.rzi." + typeName<T>(), "f", sizeof(T), lanewise([](T a) { return std::trunc(a); }));
    set.add("cvt.rni." + typeName<T>(), "f", sizeof(T), lanewise([](T a) { return std::nearbyint(a); }));
}

template <uint64_t Shift> static uint64_t movedAddress(uint64_t address) { return address + Shift; }

void addConversions(InstructionSet& set) {
    addConversionsAmong<int8_t, uint8_t, int16_t, uint16_t, int32_t, uint32_t, int64_t, uint64_t, float, double>(set);
    addRoundings<float>(set);
    addRoundings<double>(set);
    set.forms["cvta.global.u64"] = set.forms["cvta.to.global.u64"] = lanewise<movedAddress<0>>();
    set.forms["cvta.shared.u64"] = lanewise<movedAddress<SharedWindow>>();
    set.forms["cvta.to.shared.u64"] = lanewise<movedAddress<-SharedWindow>>();
    set.forms["cvta.local.u64"] = lanewise<movedAddress<LocalWindow>>();
    set.forms["cvta.to.local.u64"] = lanewise<movedAddress<-LocalWindow>>();
}
