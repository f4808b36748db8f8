// The miners, a file each. The graphs and the control must outlive the miner.
#pragma once

#include <memory>

#include "mining/miner.hpp"

namespace gmpipe {

using MakeMiner = std::unique_ptr<Miner>(const GraphSet& graphs, const MiningParams& params, Control& control);

MakeMiner make_ufc, make_ugm, make_ufc_matcher, make_gspan, make_gspan_unconnected, make_ugm_on_virtual, make_gaston,
    make_ffsm, make_mofa;

inline const std::map<std::string, MakeMiner*> miners = {
    {"ufc", make_ufc},
    {"ugm", make_ugm},
    {"ufc-matcher", make_ufc_matcher},
    {"gspan", make_gspan},
    {"gspan-unconnected", make_gspan_unconnected},
    {"ugm-on-virtual", make_ugm_on_virtual},
    {"gaston", make_gaston},
    {"ffsm", make_ffsm},
    {"mofa", make_mofa},
};

}  // namespace gmpipe
