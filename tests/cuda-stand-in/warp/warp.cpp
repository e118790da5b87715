#include "warp/warp.h"
#include "warp/failure.h"
#include <algorithm>

void Warp::advance() {
    const Block* blocks = group.program.blocks.data();
    while (active != 0) {
        bool mustYield = !waiting.empty() && (waiting.back().block <= block || blocks[block].needsWholeWarp);
        if (mustYield) {
            park(block, active);
            resumeLowest();
        }

        const Block& running = blocks[block];
        for (const Instruction& instruction : running.instructions)
            instruction.run(instruction, *this);

        // A card's compiler lays blocks out so that most jumps vanish.
        uint64_t issued = running.instructions.size() + (running.exit != Exit::Jump);
        group.work.instructions += issued;
        group.work.activeLanes += issued * std::popcount(active);

        block = running.next;
        if (running.exit == Exit::Branch) {
            Mask taking = predicate(running.predicate) & active;
            if (taking == active) {
                block = running.taken;
            } else if (taking != 0) {
                park(running.taken, taking);
                active &= ~taking;
            }
        } else if (running.exit == Exit::Barrier) {
            return;
        } else if (running.exit == Exit::Return) {
            active = 0;
            if (!waiting.empty())
                resumeLowest();
        }
    }
}

void Warp::park(int target, Mask lanes) {
    auto place = std::ranges::find_if(waiting, [&](Path path) { return path.block <= target; });
    if (place != waiting.end() && place->block == target)
        place->lanes |= lanes;
    else
        waiting.insert(place, {target, lanes});
}

void Warp::resumeLowest() {
    auto canRun = [&](Path path) { return waiting.size() == 1 || !group.program.blocks[path.block].needsWholeWarp; };
    auto lowest = std::find_if(waiting.rbegin(), waiting.rend(), canRun);
    if (lowest == waiting.rend())
        throw Failure{Status::LaunchFailed, "the lanes of a warp wait at different barriers, shuffles or votes"};
    block = lowest->block;
    active = lowest->lanes;
    waiting.erase(std::next(lowest).base());
}
