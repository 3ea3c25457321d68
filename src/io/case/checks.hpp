// Conditions between keys. Each function throws BadInput with the flags at fault.
#pragma once

#include "paper/3_model/problem.hpp"

namespace efs {

/// A pool with a surface.
void check_pool(const Problem& c);

/// What every command needs of a case with drops.
void check_drops(const Problem& c);

/// What the averaged problem needs as well.
void check_steady(const Problem& c);

/// What the unsteady problem needs as well.
void check_unsteady(const Problem& c);

}  // namespace efs
