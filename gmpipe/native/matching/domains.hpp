// For each pattern vertex, the target vertices that it may still take; changes can be undone.
#pragma once

#include "core/bits.hpp"
#include "core/buffer.hpp"
#include "matching/network.hpp"

namespace gmpipe {

// `Words` is the width of a row, or 0 for a width that follows the target.
template <u32 Words>
class Domains {
public:
    void reset(u32 variables, u32 values) {
        width_ = words_for(values);
        std::fill_n(rows_.reserve(size_t{variables} * words()), size_t{variables} * words(), 0);
        scratch_.reserve(words());
        changes_ = 0;
    }

    u32 words() const { return Words ? Words : width_; }
    u64* row(u32 variable) const { return rows_.data() + size_t{variable} * words(); }

    size_t mark() const { return changes_; }

    void undo(size_t mark) {
        for (; changes_ > mark; --changes_) *trail_[changes_ - 1].word = trail_[changes_ - 1].value;
    }

    // Keeps, of each word of a row, the bits of `allowed(index)`. Tells whether anything changed.
    template <class Allowed>
    bool restrict(u32 variable, Allowed&& allowed) {
        Change* const trail = trail_.reserve(changes_ + words());
        u64* const values = row(variable);
        size_t changes = changes_;
        for (u32 w = 0; w < words(); ++w) {
            const u64 kept = values[w] & allowed(w);
            trail[changes] = {values + w, values[w]};
            changes += kept != values[w];
            values[w] = kept;
        }
        return std::exchange(changes_, changes) != changes;
    }

    bool keep(u32 variable, const u64* allowed) {
        return restrict(variable, [&](u32 w) { return allowed[w]; });
    }

    bool remove(u32 variable, const u64* forbidden) {
        return restrict(variable, [&](u32 w) { return ~forbidden[w]; });
    }

    void remove_value(u32 variable, u32 value) {
        u64& word = row(variable)[value / 64];
        if (!(word & bit(value))) return;
        trail_.reserve(changes_ + 1)[changes_] = {&word, word};
        ++changes_;
        word ^= bit(value);
    }

    bool empty(u32 variable) const {
        return std::all_of(row(variable), row(variable) + words(), [](u64 word) { return !word; });
    }

    // The ends of those arcs that have `label`, or of all for `none`. Valid until the next call.
    const u64* ends(std::span<const Arc> arcs, u32 label) {
        u64* const found = scratch_.data();
        if constexpr (Words == 1) {
            u64 word = 0;
            for (const Arc& arc : arcs) word |= u64{label == none || arc.label == label} << arc.to;
            *found = word;
        } else {
            std::fill_n(found, words(), 0);
            for (const Arc& arc : arcs)
                if (label == none || arc.label == label) set_bit(found, arc.to);
        }
        return found;
    }

    // Whether one of the target's `arcs` can stand for the pattern's arc.
    bool supports(const Arc& wanted, std::span<const Arc> arcs) const {
        return std::ranges::any_of(
            arcs, [&](const Arc& arc) { return arc.label == wanted.label && has_bit(row(wanted.to), arc.to); });
    }

private:
    struct Change {
        u64* word;
        u64 value;
    };
    Buffer<u64> rows_, scratch_;
    Buffer<Change> trail_;
    size_t changes_ = 0;
    u32 width_ = Words;
};

}  // namespace gmpipe
