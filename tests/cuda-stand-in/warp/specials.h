#pragma once
#include "warp/warp.h"
#include <string_view>

/// A register that tells a thread where it is.
struct SpecialRegister {
    std::string_view name;
    uint32_t (*valueOf)(const Warp& warp, int lane);
    bool differsByGroup = false;
};

template <int Axis> uint32_t threadIndex(const Warp& warp, int lane) {
    return warp.group.launch.group.coordinate(warp.index * WarpSize + lane, Axis);
}

template <int Axis> uint32_t groupIndex(const Warp& warp, int) { return warp.group.launch.grid.coordinate(warp.group.index, Axis); }

template <int Axis> uint32_t groupSide(const Warp& warp, int) { return warp.group.launch.group.sides[Axis]; }

template <int Axis> uint32_t gridSide(const Warp& warp, int) { return warp.group.launch.grid.sides[Axis]; }

inline const std::vector<SpecialRegister> SpecialRegisters = {
    {"%tid.x", threadIndex<0>},
    {"%tid.y", threadIndex<1>},
    {"%tid.z", threadIndex<2>},
    {"%ntid.x", groupSide<0>},
    {"%ntid.y", groupSide<1>},
    {"%ntid.z", groupSide<2>},
    {"%ctaid.x", groupIndex<0>, true},
    {"%ctaid.y", groupIndex<1>, true},
    {"%ctaid.z", groupIndex<2>, true},
    {"%nctaid.x", gridSide<0>},
    {"%nctaid.y", gridSide<1>},
    {"%nctaid.z", gridSide<2>},
    {"%laneid", [](const Warp&, int lane) -> uint32_t { return lane; }},
    {"%lanemask_lt", [](const Warp&, int lane) { return LaneBits<Mask>[lane] - 1; }},
    {"%warpid", [](const Warp& warp, int) -> uint32_t { return warp.index; }},
    {"%dynamic_smem_size", [](const Warp& warp, int) { return warp.group.launch.dynamicSharedBytes; }},
    {"WARP_SZ", [](const Warp&, int) -> uint32_t { return WarpSize; }},
};
