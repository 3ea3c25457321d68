// Not in the paper: a stream of half-width w joins the drops, like the string of a necklace. What
// counts as the drop is then its bulge, the part of the disc that stands out of the stream.
#pragma once

#include "numerics/disc_area.hpp"

namespace efs {

struct DropTrain;

/// From a bulge's centre to where it meets the stream.
double bulge_half_length(const DropTrain& drops);
double bulge_area(const DropTrain& drops);

/// As DropTrain::area_within.
double stream_and_discs_within(const DropTrain& drops, Interval x, Interval y, double t);

}  // namespace efs
