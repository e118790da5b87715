#pragma once
#include "warp/launch.h"
#include <chrono>
#include <map>

inline double secondsNow() { return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count(); }

/// All launches of the kernels of one name.
struct KernelCounts {
    Work work;
    std::vector<uint64_t> threadsByLaunch;
    /// Each launch's occupancy times its instructions.
    double weightedOccupancy = 0;
    double seconds = 0;
    int mostRegisters = 0, mostSharedBytes = 0, largestGroup = 0;

    void add(const Program& program, const Launch& launch, const Work& done, double secondsTaken);
};

/// Of one context, or of the process. README.md explains each.
struct Counts {
    uint64_t contexts = 0, mostContexts = 0, modules = 0, launches = 0, syncs = 0, groups = 0, batches = 0, plans = 0;
    uint64_t bytesUp = 0, bytesHeld = 0, mostBytesHeld = 0;
    double kernelSeconds = 0, translationSeconds = 0, firstWork = 0, lastWork = 0;
    std::map<std::string, KernelCounts> kernels;

    std::string totalsLine() const;
    std::string kernelLines() const;
};
