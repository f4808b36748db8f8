// Turns a miner's batches into the columns of the patterns table.
#pragma once

#include <unordered_map>

#include "canonical/code_search.hpp"
#include "canonical/notation.hpp"
#include "core/buffer.hpp"
#include "mining/miner.hpp"

namespace gmpipe {

struct TextColumn {
    std::vector<u32> start;
    std::vector<u8> bytes;
};

struct Rows {
    std::vector<u32> vertices, edges, components;
    std::vector<TextColumn> texts;  // one for each alphabet
};

// The text of a component is made once and kept, up to a bound.
class RowWriter {
public:
    // The first alphabet spells the canonical code, which sets the order of components in all.
    RowWriter(const Miner& miner, std::vector<Alphabet> alphabets, Control& control);

    Rows write(Batch& batch);

private:
    struct Spelling {
        u32 id, vertices, edges;
        std::vector<std::string> texts;
    };
    struct Scratch {
        Graph graph, canonical;
        CodeSearch search;
        NotationWriter writer;
        std::string text;
    };

    void spell_new_components(Batch& batch);

    const Miner& miner_;
    const std::vector<Alphabet> alphabets_;
    Control& control_;
    std::vector<u32> place_;  // by component id: where its spelling is, or `none`
    std::vector<Spelling> spellings_;
    std::vector<PerWorker<Scratch>> scratch_;
};

// The text of each graph of a set, in each alphabet, by the rules that patterns are written by.
std::vector<TextColumn> spell_graphs(const GraphSet& graphs, std::vector<Alphabet> alphabets, Control& control);

}  // namespace gmpipe
