#pragma once
#include "warp/program.h"
#include <cstddef>
#include <functional>

/// New memory holds this, so that a kernel which counts on zeros goes wrong.
constexpr std::byte Garbage{0xA5};

struct Extent {
    std::array<uint32_t, 3> sides;

    uint64_t count() const { return uint64_t{sides[0]} * sides[1] * sides[2]; }

    uint32_t coordinate(uint64_t index, int axis) const {
        for (int lower = 0; lower < axis; lower++)
            index /= sides[lower];
        return index % sides[axis];
    }
};

struct Launch {
    Extent grid, group;
    uint32_t dynamicSharedBytes;
    std::vector<std::byte> parameters;
};

/// What warps did. An access is one instruction of one warp.
struct Work {
    uint64_t instructions = 0, activeLanes = 0, globalAccesses = 0, sectors = 0, sharedAccesses = 0, bankConflicts = 0;

    void add(const Work& other) {
        instructions += other.instructions;
        activeLanes += other.activeLanes;
        globalAccesses += other.globalAccesses;
        sectors += other.sectors;
        sharedAccesses += other.sharedAccesses;
        bankConflicts += other.bankConflicts;
    }
};

/// The allocation that an address lies in, or an empty region.
using GlobalMemory = std::function<Region(uint64_t address)>;

/// Runs the groups one after another, in order.
Work runGrid(const Program& program, const Launch& launch, const GlobalMemory& globalMemory);
