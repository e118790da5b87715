#pragma once
#include "warp/launch.h"

/// The threads at a barrier, and how many of them brought a true predicate.
struct BarrierVotes {
    uint32_t threads = 0, inFavour = 0;
};

/// What the warps of the running group share.
struct Group {
    const Program& program;
    const Launch& launch;
    const GlobalMemory& globalMemory;
    std::vector<std::byte> shared;
    uint64_t index = 0;
    BarrierVotes arriving = {}, released = {};
    Work work = {};
};

/// Lanes that are at the same block.
struct Path {
    int block;
    Mask lanes;
};

struct Warp {
    Group& group;
    int index;
    std::vector<Lanes<uint32_t>> registerFile;
    std::vector<std::byte> local;
    int block = 0;
    /// None once all have returned.
    Mask active = 0;
    /// The lanes that went another way, the lowest block last.
    std::vector<Path> waiting = {};

    template <class T> Lanes<Cell<T>>& cells(int offset) { return at<Lanes<Cell<T>>>(offset); }

    Mask& predicate(int offset) { return at<Mask>(offset); }

    void setPredicate(int offset, Mask value) { predicate(offset) = (value & active) | (predicate(offset) & ~active); }

    /// Runs until the warp has come to a barrier or has returned.
    void advance();

private:
    template <class T> T& at(int offset) { return *reinterpret_cast<T*>(reinterpret_cast<std::byte*>(registerFile.data()) + offset); }

    void park(int target, Mask lanes);
    void resumeLowest();
};
