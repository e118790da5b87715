#pragma once
#include <algorithm>
#include <cstdlib>
#include <string>
#include <vector>

/// An opcode such as `ld.volatile.shared.v2.b32`, taken apart.
struct Opcode {
    std::vector<std::string> parts;

    explicit Opcode(const std::string& text) {
        for (size_t start = 0, end; start <= text.size(); start = end + 1) {
            end = std::min(text.find('.', start), text.size());
            parts.push_back(text.substr(start, end - start));
        }
    }

    const std::string& stem() const { return parts.front(); }

    const std::string& type() const { return parts.back(); }

    int typeBytes() const { return std::atoi(type().c_str() + 1) / 8; }

    bool has(const char* part) const { return std::ranges::count(parts, part) > 0; }

    bool touchesMemory() const { return stem() == "ld" || stem() == "st" || stem() == "atom" || stem() == "red"; }

    /// Its name in the instruction set. Approximate instructions give the exact result, and no subnormal is flushed.
    std::string key() const {
        static const std::vector<std::string> idle = {"rn", "ftz", "approx", "full", "volatile", "nc", "sync", "cta", "gl", "gpu", "sys"};
        std::string key = stem();
        for (size_t index = 1; index < parts.size(); index++) {
            const std::string& part = parts[index];
            bool isSpace = touchesMemory() && (part == "global" || part == "shared" || part == "local");
            if (!isSpace && std::ranges::count(idle, part) == 0)
                key += '.' + part;
        }
        return key;
    }
};
