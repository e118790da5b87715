#include "driver/counts.h"
#include "driver/card.h"
#include <algorithm>
#include <cinttypes>
#include <cstdarg>
#include <cstdio>

[[gnu::format(printf, 1, 2)]] static std::string formatted(const char* format, ...) {
    char line[1024];
    va_list values;
    va_start(values, format);
    std::vsnprintf(line, sizeof line, format, values);
    va_end(values);
    return line;
}

static double ratio(double part, double whole) { return whole > 0 ? part / whole : 0; }

void KernelCounts::add(const Program& program, const Launch& launch, const Work& done, double secondsTaken) {
    int groupSize = launch.group.count();
    work.add(done);
    threadsByLaunch.push_back(launch.grid.count() * groupSize);
    weightedOccupancy += card.occupancy(program, groupSize, launch.dynamicSharedBytes) * done.instructions;
    seconds += secondsTaken;
    mostRegisters = std::max(mostRegisters, estimatedRegisters(program));
    mostSharedBytes = std::max<int>(mostSharedBytes, program.staticSharedBytes + launch.dynamicSharedBytes);
    largestGroup = std::max(largestGroup, groupSize);
}

std::string Counts::totalsLine() const {
    return formatted("stand-in: contexts=%" PRIu64 " atOnce=%" PRIu64 " modules=%" PRIu64 " launches=%" PRIu64 " syncs=%" PRIu64
                     " groups=%" PRIu64 " batches=%" PRIu64 " plans=%" PRIu64 " upMB=%.1f peakMB=%" PRIu64
                     " kernelS=%.3f spanS=%.3f translateS=%.3f\n",
                     contexts, mostContexts, modules, launches, syncs, groups, batches, plans, bytesUp / 1e6, mostBytesHeld >> 20,
                     kernelSeconds, lastWork - firstWork, translationSeconds);
}

std::string Counts::kernelLines() const {
    std::string lines;
    for (const auto& [name, kernel] : kernels) {
        std::vector<uint64_t> threads = kernel.threadsByLaunch;
        std::ranges::sort(threads);
        const Work& work = kernel.work;
        lines += formatted("stand-in: kernel=%s launches=%zu threads=%" PRIu64 " instructions=%" PRIu64
                           " lanes=%.3f sectors=%.2f conflicts=%.2f occupancy=%.3f group=%d sharedBytes=%d registers=%d seconds=%.3f\n",
                           name.c_str(), threads.size(), threads[threads.size() / 2], work.instructions,
                           ratio(work.activeLanes, WarpSize * work.instructions), ratio(work.sectors, work.globalAccesses),
                           ratio(work.bankConflicts, work.sharedAccesses), ratio(kernel.weightedOccupancy, work.instructions),
                           kernel.largestGroup, kernel.mostSharedBytes, kernel.mostRegisters, kernel.seconds);
    }
    return lines;
}
