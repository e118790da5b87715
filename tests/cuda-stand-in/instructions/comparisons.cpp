#include "instructions/lanewise.h"
#include <cmath>
#include <functional>

template <class T, class Relation> static bool holds(T a, T b) { return Relation{}(a, b); }

template <class T, class Relation> static bool fails(T a, T b) { return !Relation{}(a, b); }

struct LessOrGreater {
    bool operator()(auto a, auto b) const { return (a < b) | (a > b); }
};

template <class T> static void addRelations(InstructionSet& set) {
    const char* kind = KindOf<T>;
    set.add("setp.eq", kind, sizeof(T), lanewise<holds<T, std::equal_to<T>>>());
    set.add("setp.ne", kind, sizeof(T), lanewise<holds<T, LessOrGreater>>());
    set.add("setp.lt", kind, sizeof(T), lanewise<holds<T, std::less<T>>>());
    set.add("setp.le", kind, sizeof(T), lanewise<holds<T, std::less_equal<T>>>());
    set.add("setp.gt", kind, sizeof(T), lanewise<holds<T, std::greater<T>>>());
    set.add("setp.ge", kind, sizeof(T), lanewise<holds<T, std::greater_equal<T>>>());
}

template <class T> static void addIntegerRelations(InstructionSet& set) {
    addRelations<std::make_signed_t<T>>(set);
    addRelations<T>(set);
    set.add("setp.eq", "b", sizeof(T), lanewise<holds<T, std::equal_to<T>>>());
    set.add("setp.ne", "b", sizeof(T), lanewise<holds<T, LessOrGreater>>());
    set.add("setp.lo", "u", sizeof(T), lanewise<holds<T, std::less<T>>>());
    set.add("setp.ls", "u", sizeof(T), lanewise<holds<T, std::less_equal<T>>>());
    set.add("setp.hi", "u", sizeof(T), lanewise<holds<T, std::greater<T>>>());
    set.add("setp.hs", "u", sizeof(T), lanewise<holds<T, std::greater_equal<T>>>());
}

/// A relation that ends in "u" also holds where either side is NaN.
template <class T> static void addFloatingRelations(InstructionSet& set) {
    addRelations<T>(set);
    set.add("setp.equ", "f", sizeof(T), lanewise<fails<T, LessOrGreater>>());
    set.add("setp.neu", "f", sizeof(T), lanewise<fails<T, std::equal_to<T>>>());
    set.add("setp.ltu", "f", sizeof(T), lanewise<fails<T, std::greater_equal<T>>>());
    set.add("setp.leu", "f", sizeof(T), lanewise<fails<T, std::greater<T>>>());
    set.add("setp.gtu", "f", sizeof(T), lanewise<fails<T, std::less_equal<T>>>());
    set.add("setp.geu", "f", sizeof(T), lanewise<fails<T, std::less<T>>>());
    set.add("testp.notanumber", "f", sizeof(T), lanewise([](T a) { return std::isnan(a); }));
    set.add("testp.infinite", "f", sizeof(T), lanewise([](T a) { return std::isinf(a); }));
    set.add("testp.finite", "f", sizeof(T), lanewise([](T a) { return std::isfinite(a); }));
}

void addComparisons(InstructionSet& set) {
    addIntegerRelations<uint16_t>(set);
    addIntegerRelations<uint32_t>(set);
    addIntegerRelations<uint64_t>(set);
    addFloatingRelations<float>(set);
    addFloatingRelations<double>(set);

    // ILGPU's test of the range of a switch.
    set.forms["setp.ge.or.s32"] = lanewise([](int32_t a, int32_t b, bool other) -> bool { return (a >= b) | other; });
}
