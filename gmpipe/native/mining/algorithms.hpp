// The miners, a file each. The graphs and the control must outlive the miner.
#pragma once

#include <memory>

#include "mining/miner.hpp"

namespace gmpipe {

using MakeMiner = std::unique_ptr<Miner>(const GraphSet& graphs, const MiningParams& params, Control& control);

MakeMiner make_ufc, make_ugm;

inline const std::map<std::string, MakeMiner*> miners = {
    {"ufc", make_ufc},
    {"ugm", make_ugm},
};

}  // namespace gmpipe
