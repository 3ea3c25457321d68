// Not in the paper: a steady flow as the functions that a closure reads.
#pragma once

#include <memory>

#include "closure/transport/named_fields.hpp"
#include "paper/2c_steady/flow.hpp"

namespace efs {

/// The flow as a closure sees it. Each field that is solved for also goes into `record`, if given.
SteadySolution steady_solution(const Flow& flow, const std::shared_ptr<FieldRecord>& record = {});

}  // namespace efs
