// This benchmark has a header of its own, so that the first lab needs little of efs.
#pragma once

#include "verify/report.hpp"

namespace efs {

Report reversed_vortex(bool quick);

}  // namespace efs
