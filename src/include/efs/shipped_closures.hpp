// The closures that come with efs, for a closure of yours to start from. Public; see
// notes/closures.md. Each function has the name of its closure, and of its file in closure/models.
#pragma once

#include "efs/closure.hpp"

namespace efs::closures {

ClosureModel none();
ClosureModel algebraic();
ClosureModel accelerating();
ClosureModel mixing_length();
ClosureModel rain();
ClosureModel splash();
ClosureModel one_equation();
ClosureModel weld();

// These need the statistics of an unsteady run.
ClosureModel data();
ClosureModel data_liquid();
ClosureModel data_load();
ClosureModel data_layer();

}  // namespace efs::closures
