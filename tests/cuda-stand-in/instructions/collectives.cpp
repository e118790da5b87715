#include "instructions/lanewise.h"
#include "warp/failure.h"

enum class Shuffle { Index, Up, Down, Butterfly };

/// The last input of a warp's collective names the lanes that take part.
static void requireAllMembers(const Instruction& instruction, Warp& warp) {
    if (warp.cells<Mask>(instruction.inputs[instruction.inputCount - 1])[std::countr_zero(warp.active)] != AllLanes)
        throw Failure{Status::LaunchFailed, "the stand-in knows " + instruction.opcode + " only for a whole warp"};
}

/// The control word holds the bound on the source lane in its low byte, and the bits that name a lane's segment in the next.
template <Shuffle Mode> static int sourceLane(int lane, int operand, int control) {
    constexpr int LaneMask = WarpSize - 1;
    int segmentBits = control >> 8 & LaneMask, segment = lane & segmentBits, bound = segment | (control & LaneMask & ~segmentBits);
    operand &= LaneMask;
    int source = Mode == Shuffle::Up          ? lane - operand
                 : Mode == Shuffle::Down      ? lane + operand
                 : Mode == Shuffle::Butterfly ? lane ^ operand
                                              : segment | (operand & ~segmentBits);
    return (Mode == Shuffle::Up ? source >= bound : source <= bound) ? source : lane;
}

template <Shuffle Mode> static void shuffle(const Instruction& instruction, Warp& warp) {
    requireAllMembers(instruction, warp);
    Input<uint32_t> value(warp, instruction.inputs[0]), operand(warp, instruction.inputs[1]), control(warp, instruction.inputs[2]);

    // What a lane that has returned gives is undefined.
    Lanes<uint32_t> offered;
    offered.fill(static_cast<uint32_t>(Garbage) * 0x01010101);
    assign(offered, warp.active, [&](int lane) { return value[lane]; });
    assign(warp.cells<uint32_t>(instruction.outputs[0]), warp.active,
           [&](int lane) { return offered[sourceLane<Mode>(lane, operand[lane], control[lane])]; });
}

static uint32_t ballotOf(Mask inFavour, Mask) { return inFavour; }

static bool anyOf(uint32_t inFavour, uint32_t) { return inFavour != 0; }

static bool allOf(uint32_t inFavour, uint32_t voters) { return inFavour == voters; }

static void broadcast(Warp& warp, int output, bool value) { warp.setPredicate(output, value ? AllLanes : 0); }

static void broadcast(Warp& warp, int output, uint32_t value) {
    assign(warp.cells<uint32_t>(output), warp.active, [&](int) { return value; });
}

template <auto Outcome> static void voteInWarp(const Instruction& instruction, Warp& warp) {
    requireAllMembers(instruction, warp);
    broadcast(warp, instruction.outputs[0], Outcome(warp.predicate(instruction.inputs[0]) & warp.active, warp.active));
}

static void voteAtBarrier(const Instruction& instruction, Warp& warp) {
    warp.group.arriving.threads += std::popcount(warp.active);
    warp.group.arriving.inFavour += std::popcount(warp.predicate(instruction.inputs[0]) & warp.active);
}

template <auto Outcome> static void readBarrierVotes(const Instruction& instruction, Warp& warp) {
    broadcast(warp, instruction.outputs[0], Outcome(warp.group.released.inFavour, warp.group.released.threads));
}

void addCollectives(InstructionSet& set) {
    constexpr Width Word = Width::Bits32, Predicate = Width::Predicate;
    auto add = [&](const char* opcode, Handler run, std::vector<Width> outputs, std::vector<Width> inputs) {
        set.forms[opcode] = {.run = run, .outputs = outputs, .inputs = inputs, .hasEffect = true, .needsWholeWarp = true};
    };
    add("shfl.idx.b32", shuffle<Shuffle::Index>, {Word}, {Word, Word, Word, Word});
    add("shfl.up.b32", shuffle<Shuffle::Up>, {Word}, {Word, Word, Word, Word});
    add("shfl.down.b32", shuffle<Shuffle::Down>, {Word}, {Word, Word, Word, Word});
    add("shfl.bfly.b32", shuffle<Shuffle::Butterfly>, {Word}, {Word, Word, Word, Word});
    add("vote.ballot.b32", voteInWarp<ballotOf>, {Word}, {Predicate, Word});
    add("vote.any.pred", voteInWarp<anyOf>, {Predicate}, {Predicate, Word});
    add("vote.all.pred", voteInWarp<allOf>, {Predicate}, {Predicate, Word});
    add("bar.warp", requireAllMembers, {}, {Word});

    // `bar.red` is translated to a vote, a plain barrier, and a reading of the votes.
    add("bar.vote", voteAtBarrier, {}, {Predicate});
    add("bar.red.popc.u32", readBarrierVotes<ballotOf>, {Word}, {});
    add("bar.red.or.pred", readBarrierVotes<anyOf>, {Predicate}, {});
    add("bar.red.and.pred", readBarrierVotes<allOf>, {Predicate}, {});
}
