// Writes a canonical connected graph on one line, with SMILES's branches and ring numbers.
#pragma once

#include <string>

#include "core/graph.hpp"

namespace gmpipe {

// The text that stands for each label.
struct Alphabet {
    std::vector<std::string> vertices, edges;
};

class NotationWriter {
public:
    // `graph` comes from `CodeSearch::canonicalise`.
    void write(GraphView graph, const Alphabet& alphabet, std::string& text);

private:
    std::vector<u32> last_child_, closures_;
};

// The order of components within a pattern's text: most edges first, then by their own text.
inline bool written_before(size_t edges, const std::string& code, size_t other_edges, const std::string& other_code) {
    return edges != other_edges ? edges > other_edges : code < other_code;
}

}  // namespace gmpipe
