#pragma once
#include "warp/warp.h"

enum class Pattern : uint8_t {
    /// All lanes touch one place.
    Uniform,
    /// The places of all 32 lanes, whether they take part or not, follow one another.
    Consecutive,
    Scattered,
};

/// The lanes of a memory instruction that touch one region.
struct Access {
    /// A lane that takes no part has a place in the region too, so that all may be read.
    Lanes<uint32_t> offsets;
    std::byte* base;
    Mask lanes;
    Pattern pattern;

    template <class T> T* at(int lane) const { return reinterpret_cast<T*>(base + offsets[lane]); }
};

/// Finds the region of the first of these lanes, checks bounds and alignment, and counts what the access would cost a card.
void locate(const Instruction& instruction, Warp& warp, Mask lanes, uint32_t bytes, Access& access);

/// The instruction's first input is the address. A generic one may point into another region in each lane.
template <class Action> void forEachAccess(const Instruction& instruction, Warp& warp, uint32_t bytes, Action action) {
    Access access;
    for (Mask left = warp.active; left != 0; left &= ~access.lanes) {
        locate(instruction, warp, left, bytes, access);
        action(access);
    }
}
