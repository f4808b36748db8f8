// Decides whether one vertex mask of each component can be chosen so that no two overlap.
//
// The search takes the component with the fewest masks first, filters the others' masks after each
// choice, tries equal components in one order only, and fails when too few vertices are reachable.
#pragma once

#include "core/bits.hpp"
#include "core/buffer.hpp"
#include "core/control.hpp"

namespace gmpipe {

// The masks of one component in one graph, and how many disjoint ones are needed.
struct Choice {
    const u64* masks;
    u32 count, copies, vertices;
    bool marked;  // `Packer::rest` leaves one copy of this component out
};

// `Words` is the width of a mask, or 0 for a width given at run time.
template <u32 Words>
class Packer {
public:
    explicit Packer(const Control& control) : control_(control) {}

    bool pack(std::span<const Choice> choices, u32 width = Words) {
        width_ = width;
        size_t copies = 0, masks = 0;
        for (const Choice& choice : choices) {
            copies += choice.copies;
            masks += choice.count;
        }
        Choice* stack = choices_.reserve((copies + 1) * choices.size());
        std::ranges::copy(choices, stack);
        if constexpr (!Words) reach_.reserve(2 * size_t{width});
        return search(stack, u32(choices.size()), masks_.reserve((copies * masks + 1) * words()));
    }

    // After success, for one-word masks: the union of all chosen masks but one of the marked.
    u64 rest() const { return all_ ^ marked_; }

    static bool disjoint(const u64* first, const u64* second, u32 width) {
        u64 overlap = 0;
        for (u32 w = 0; w < (Words ? Words : width); ++w) overlap |= first[w] & second[w];
        return !overlap;
    }

private:
    u32 words() const { return Words ? Words : width_; }

    bool search(Choice* choices, u32 count, u64* free) {
        if (++steps_ % 1024 == 0) control_.check();
        u32 tightest = 0;
        for (u32 i = 1; i < count; ++i)
            if (choices[i].count < choices[tightest].count) tightest = i;
        std::swap(choices[tightest], choices[count - 1]);
        Choice& chosen = choices[count - 1];
        const bool marked = chosen.marked;
        const u32 remaining = --chosen.copies ? count : count - 1;
        if (!remaining) {
            all_ = chosen.masks[0];
            if (marked) marked_ = all_;
            return true;
        }
        while (chosen.count > chosen.copies) {
            const u64* mask = chosen.masks;
            chosen.masks += words();
            --chosen.count;
            u64* next_free = free;
            if (filter(choices, remaining, mask, choices + count, next_free) &&
                search(choices + count, remaining, next_free)) {
                all_ |= *mask;
                if (marked) marked_ = *mask;
                return true;
            }
        }
        return false;
    }

    // Copies the choices less the masks that meet `taken`, and tells whether they may still fit.
    bool filter(const Choice* choices, u32 count, const u64* taken, Choice* into, u64*& free) {
        const u32 width = words();
        u64 fixed[Words ? 3 * Words : 1];
        u64* const own = Words ? fixed : reach_.data();
        u64* const reach = own + width;
        if constexpr (Words) taken = std::copy_n(taken, Words, fixed + 2 * Words) - Words;
        std::fill_n(reach, width, 0);
        u32 needed = 0;
        u64* out = free;
        for (u32 i = 0; i < count; ++i) {
            const Choice choice = choices[i];
            u64* const begin = out;
            std::fill_n(own, width, 0);
            const u64* const end = choice.masks + size_t{choice.count} * width;
            for (const u64* mask = choice.masks; mask != end; mask += width) {
                const u64 fits = -u64{disjoint(mask, taken, width)};
                for (u32 w = 0; w < width; ++w) own[w] |= (out[w] = mask[w]) & fits;
                out += width & fits;
            }
            if (count_below(own, 64 * width) < choice.copies * choice.vertices) return false;
            for (u32 w = 0; w < width; ++w) reach[w] |= own[w];
            needed += choice.copies * choice.vertices;
            into[i] = {begin, u32(out - begin) / width, choice.copies, choice.vertices, choice.marked};
        }
        free = out;
        return count_below(reach, 64 * width) >= needed;
    }

    const Control& control_;
    Buffer<Choice> choices_;
    Buffer<u64> masks_, reach_;
    u64 all_ = 0, marked_ = 0;
    u32 width_ = Words, steps_ = 0;
};

}  // namespace gmpipe
