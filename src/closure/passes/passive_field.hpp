// Not in the paper: a field that the steady flow carries, and that does not act back on it.
#pragma once

#include "closure/transport/named_fields.hpp"
#include "paper/2c_steady/flow.hpp"

namespace efs {

/// Such a field is solved for only once, so it can afford a finer mesh than the flow's. It needs
/// one, since a mesh that resolves the quadratic velocity leaves much numerical diffusion.
/// With rain and a jump a, a second solve conserves what the wave layer carries. That is exact if q
/// is proportional to `start`, as the temperature is. Throws Failure.
NamedField passive_field(const Flow& flow, const Transport& equation);

}  // namespace efs
