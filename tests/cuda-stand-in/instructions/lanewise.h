#pragma once
#include "instructions/instruction_set.h"

template <class T> struct Input {
    const Lanes<Cell<T>>& cells;

    Input(Warp& warp, int offset) : cells(warp.cells<T>(offset)) {}

    T operator[](int lane) const { return fromCell<T>(cells[lane]); }
};

template <> struct Input<bool> {
    Mask lanes;

    Input(Warp& warp, int offset) : lanes(warp.predicate(offset)) {}

    bool operator[](int lane) const { return (lanes & LaneBits<Mask>[lane]) != 0; }
};

template <auto Operation, class Signature = decltype(Operation)> struct Lanewise;

template <auto Operation, class Result, class... Operands> struct Lanewise<Operation, Result (*)(Operands...)> {
    static constexpr std::array<Width, sizeof...(Operands)> InputWidths{WidthOf<Operands>...};
    static constexpr Width OutputWidth = WidthOf<Result>;

    [[gnu::flatten]] static void run(const Instruction& instruction, Warp& warp) {
        [&]<size_t... Index>(std::index_sequence<Index...>) {
            apply(warp, instruction.outputs[0], Input<Operands>(warp, instruction.inputs[Index])...);
        }(std::index_sequence_for<Operands...>{});
    }

    static void apply(Warp& warp, int output, Input<Operands>... inputs) {
        if constexpr (std::is_same_v<Result, bool>)
            warp.setPredicate(output, lanesWhere([&](int lane) { return Operation(inputs[lane]...); }));
        else
            assign(warp.cells<Result>(output), warp.active, [&](int lane) { return toCell(Operation(inputs[lane]...)); });
    }
};

[[gnu::noinline]] inline Form pureForm(Handler run, Width output, const Width* inputs, size_t inputCount) {
    return {run, {output}, {inputs, inputs + inputCount}};
}

/// The instruction that applies a function in every lane. Idle lanes are computed too, so the function must never trap.
template <auto Operation> Form lanewise() {
    using Applied = Lanewise<Operation>;
    return pureForm(Applied::run, Applied::OutputWidth, Applied::InputWidths.data(), Applied::InputWidths.size());
}

template <class Lambda, class Call = decltype(&Lambda::operator())> struct AsFunction;

template <class Lambda, class Result, class... Operands> struct AsFunction<Lambda, Result (Lambda::*)(Operands...) const> {
    static Result call(Operands... operands) { return Lambda{}(operands...); }
};

template <class Lambda> Form lanewise(Lambda) { return lanewise<AsFunction<Lambda>::call>(); }
