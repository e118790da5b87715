#include "ptx/passes.h"
#include <algorithm>
#include <set>
#include <span>

using RegisterSet = std::set<int>;

static std::span<int> outputsOf(Instruction& instruction) { return {instruction.outputs.data(), instruction.outputCount}; }

static std::span<int> inputsOf(Instruction& instruction) { return {instruction.inputs.data(), instruction.inputCount}; }

static void renameInputs(Program& program, auto newName) {
    for (Block& block : program.blocks) {
        for (Instruction& instruction : block.instructions)
            for (int& input : inputsOf(instruction))
                input = newName(input);
        if (block.exit == Exit::Branch)
            block.predicate = newName(block.predicate);
    }
}

/// A card reads parameters and literals from its constant memory, so a register that only ever holds one is not needed.
static void useConstantsInPlace(Program& program) {
    std::vector<int> writes(program.registers.size());
    std::map<int, int> copiedFrom;
    for (Block& block : program.blocks)
        for (Instruction& instruction : block.instructions) {
            for (int output : outputsOf(instruction))
                writes[output]++;
            if (instruction.opcode.starts_with("mov."))
                copiedFrom[instruction.outputs[0]] = instruction.inputs[0];
        }

    renameInputs(program, [&](int input) {
        if (writes[input] != 1 || !copiedFrom.contains(input))
            return input;
        Source source = program.registers[copiedFrom[input]].source;
        return source == Source::Literal || source == Source::Parameter ? copiedFrom[input] : input;
    });
}

/// Which computed registers hold a value that will be needed.
class Liveness {
public:
    explicit Liveness(Program& program) : program(program), atStart(program.blocks.size()) {
        for (bool grew = true; grew;) {
            grew = false;
            for (int block = program.blocks.size() - 1; block >= 0; block--) {
                RegisterSet live = walkBack(program.blocks[block], [](Instruction&, const RegisterSet&) {});
                grew |= live != atStart[block];
                atStart[block] = std::move(live);
            }
        }
    }

    /// Visits the instructions that matter, last first, with what is live after each. Returns what is live before all.
    RegisterSet walkBack(Block& block, auto visit) const {
        RegisterSet live;
        for (int successor : block.successors())
            live.insert(atStart[successor].begin(), atStart[successor].end());
        if (block.exit == Exit::Branch)
            noteRead(block.predicate, live);
        for (auto each = block.instructions.rbegin(); each != block.instructions.rend(); ++each) {
            if (!each->hasEffect && std::ranges::none_of(outputsOf(*each), [&](int output) { return live.contains(output); }))
                continue;
            visit(*each, live);
            for (int output : outputsOf(*each))
                live.erase(output);
            for (int input : inputsOf(*each))
                noteRead(input, live);
        }
        return live;
    }

private:
    const Program& program;
    std::vector<RegisterSet> atStart;

    void noteRead(int input, RegisterSet& live) const {
        if (program.registers[input].source == Source::Computed)
            live.insert(input);
    }
};

/// Predicates have registers of their own on a card.
static int wordsOf(Width width) { return width == Width::Bits64 ? 2 : width == Width::Bits32 ? 1 : 0; }

/// Registers that are never live together share a place, which keeps a group's register files in the cache.
static void layOut(Program& program, const std::vector<RegisterSet>& rivals) {
    std::map<Width, std::vector<int>> sharedPlaces;
    for (size_t index = 0; index < program.registers.size(); index++) {
        Register& each = program.registers[index];
        std::set<int> taken;
        for (int rival : rivals[index])
            if (size_t(rival) < index)
                taken.insert(program.registers[rival].offset);

        std::vector<int>& places = sharedPlaces[each.width];
        auto free = std::ranges::find_if(places, [&](int place) { return !taken.contains(place); });
        if (each.source == Source::Computed && free != places.end()) {
            each.offset = *free;
            continue;
        }

        each.offset = program.registerFileBytes;
        program.registerFileBytes += std::max(wordsOf(each.width), 1) * sizeof(Lanes<uint32_t>);
        if (each.source == Source::Computed)
            places.push_back(each.offset);
    }
}

void allocateRegisters(Program& program) {
    useConstantsInPlace(program);
    Liveness liveness(program);
    std::vector<RegisterSet> rivals(program.registers.size());
    for (Block& block : program.blocks) {
        std::vector<Instruction> kept;
        liveness.walkBack(block, [&](Instruction& instruction, RegisterSet live) {
            kept.push_back(instruction);
            live.insert(outputsOf(instruction).begin(), outputsOf(instruction).end());
            int words = 0;
            for (int each : live) {
                words += wordsOf(program.registers[each].width);
                for (int output : outputsOf(instruction)) {
                    rivals[output].insert(each);
                    rivals[each].insert(output);
                }
            }
            program.liveWords = std::max(program.liveWords, words);
        });
        block.instructions.assign(kept.rbegin(), kept.rend());
    }

    layOut(program, rivals);
    renameInputs(program, [&](int input) { return program.registers[input].offset; });
    for (Block& block : program.blocks)
        for (Instruction& instruction : block.instructions)
            for (int& output : outputsOf(instruction))
                output = program.registers[output].offset;
}
