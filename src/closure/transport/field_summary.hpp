// Not in the paper: the numbers that are reported of a transported field.
#pragma once

#include "closure/transport/named_fields.hpp"
#include "closure/transport/transport.hpp"

namespace efs {

/// Field k of the solved equations, with all but its function q.
NamedField field_summary(const Cells& cells, const Equations& equations, const Transported& solved,
                         int k);

}  // namespace efs
