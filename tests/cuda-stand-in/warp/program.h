#pragma once
#include "warp/lanes.h"
#include <string>
#include <vector>

struct Warp;
struct Instruction;
using Handler = void (*)(const Instruction&, Warp&);

enum class Space : uint8_t { Global, Shared, Local };

/// Where shared and local memory lie among generic addresses: far above any of the host's, which global memory uses.
constexpr uint64_t SharedWindow = 1ull << 60, LocalWindow = 1ull << 61;

/// A stretch of addresses that a kernel may touch.
struct Region {
    uint64_t start = 0;
    uint64_t bytes = 0;
    Space space = Space::Global;

    bool holds(uint64_t address, uint64_t length) const { return length <= bytes && address - start <= bytes - length; }
};

/// Operands are numbers of registers while a kernel is translated, and then their offsets in a warp's register file.
struct Instruction {
    Handler run = nullptr;
    std::array<int, 4> outputs{};
    std::array<int, 5> inputs{};
    uint8_t outputCount = 0, inputCount = 0;
    /// Whether it matters even if its outputs are never read.
    bool hasEffect = false;
    uint64_t displacement = 0;
    /// The region that it touched last in this launch, which it will most likely touch next.
    mutable Region lastRegion;
    std::string opcode;
};

enum class Exit : uint8_t { Jump, Branch, Barrier, Return };

struct Block {
    std::vector<Instruction> instructions;
    Exit exit = Exit::Jump;
    /// The successor, and for a branch that of the lanes whose predicate is false.
    int next = 0;
    int taken = 0;
    int predicate = 0;
    /// It starts with a barrier, shuffle or vote, which all lanes that have not returned must reach together.
    bool needsWholeWarp = false;

    std::vector<int> successors() const {
        return exit == Exit::Return ? std::vector<int>{} : exit == Exit::Branch ? std::vector{next, taken} : std::vector{next};
    }
};

enum class Width : uint8_t { Predicate, Bits32, Bits64 };

template <class T> constexpr Width WidthOf = std::is_same_v<T, bool> ? Width::Predicate : sizeof(T) == 8 ? Width::Bits64 : Width::Bits32;

enum class Source : uint8_t { Computed, Literal, Parameter, Special };

/// Every operand is a register. All but the computed ones are filled before a group starts.
struct Register {
    Width width;
    Source source = Source::Computed;
    /// A literal's bits, a parameter's offset, or the number of a special register.
    uint64_t value = 0;
    int parameterBytes = 0;
    int offset = 0;
};

/// A kernel, ready to run. It starts at block 0, and of a warp's lanes those at the lowest block run first.
struct Program {
    std::string name;
    std::vector<Block> blocks;
    std::vector<Register> registers;
    int registerFileBytes = 0, parameterBytes = 0, staticSharedBytes = 0, localBytes = 0;
    /// The most 32-bit words that a thread keeps at once.
    int liveWords = 0;
};
