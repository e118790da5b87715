#include "ptx/passes.h"
#include <algorithm>
#include <set>

using BlockList = std::vector<int>;

/// Tarjan's strongly connected components among some blocks. Each is a loop or a single block, and has its entry last.
class Components {
public:
    Components(const Program& program, const std::set<int>& members, const BlockList& entries) : program(program), members(members) {
        for (int entry : entries)
            if (members.contains(entry) && !depths.contains(entry))
                visit(entry);
        std::ranges::reverse(inFlowOrder);
    }

    std::vector<BlockList> inFlowOrder;

private:
    static constexpr int Finished = INT32_MAX;
    const Program& program;
    const std::set<int>& members;
    std::map<int, int> depths;
    BlockList open;

    int visit(int block) {
        int depth = depths[block] = open.size(), lowest = depth;
        open.push_back(block);
        for (int successor : program.blocks[block].successors())
            if (members.contains(successor))
                lowest = std::min(lowest, depths.contains(successor) ? depths[successor] : visit(successor));
        if (lowest == depth) {
            inFlowOrder.emplace_back(open.rbegin(), open.rend() - depth);
            open.resize(depth);
            for (int member : inFlowOrder.back())
                depths[member] = Finished;
        }
        return lowest;
    }
};

static void redirect(Block& block, auto newTarget) {
    block.next = newTarget(block.next);
    block.taken = newTarget(block.taken);
}

static void skipEmptyBlocks(Program& program) {
    for (Block& block : program.blocks)
        redirect(block, [&](int target) {
            auto isEmpty = [](const Block& each) { return each.exit == Exit::Jump && each.instructions.empty(); };
            for (size_t hops = 0; hops < program.blocks.size() && isEmpty(program.blocks[target]); hops++)
                target = program.blocks[target].next;
            return target;
        });
}

/// A loop's blocks stay together, before all that follows it. They end in a new one, where lanes wait for the next turn.
static void appendInOrder(Program& program, const std::set<int>& members, const BlockList& entries, BlockList& order) {
    for (const BlockList& component : Components(program, members, entries).inFlowOrder) {
        int header = component.back(), latch = program.blocks.size();
        order.push_back(header);
        if (component.size() == 1)
            continue;
        program.blocks.emplace_back().next = header;
        for (int member : component)
            redirect(program.blocks[member], [&](int target) { return target == header ? latch : target; });
        appendInOrder(program, {component.begin(), component.end() - 1}, program.blocks[header].successors(), order);
        order.push_back(latch);
    }
}

void orderBlocks(Program& program) {
    skipEmptyBlocks(program);
    std::set<int> all;
    for (size_t block = 0; block < program.blocks.size(); block++)
        all.insert(block);
    BlockList order;
    appendInOrder(program, all, {0}, order);

    BlockList places(program.blocks.size());
    std::vector<Block> ordered;
    for (int block : order) {
        places[block] = ordered.size();
        ordered.push_back(std::move(program.blocks[block]));
    }
    for (Block& block : ordered)
        redirect(block, [&](int target) { return places[target]; });
    program.blocks = std::move(ordered);
}
