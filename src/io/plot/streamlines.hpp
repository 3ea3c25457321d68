// Fields of a steady flow, and streamlines, for pictures.
#pragma once

#include "io/plot/plot.hpp"
#include "io/results/nodal_fields.hpp"

namespace efs {

/// Values at the nodes, over the whole box. If only its right half was solved, the left gets their
/// mirror image times `parity`.
ScalarField whole_box(const NodalFields& nodes, const Vector& values, double parity);

/// The field on those triangles at whose corners `mask` exceeds ½.
ScalarField masked(ScalarField field, const Vector& mask);

/// As whole_box, but on the liquid alone.
ScalarField in_the_liquid(const NodalFields& nodes, const Vector& values, double parity);

/// The stream function of the liquid alone, over the whole box, and 0 at the middle of the floor.
ScalarField liquid_stream_function(const NodalFields& nodes);

/// The lines on which the stream function ψ has these levels, with heads that show the direction.
void draw_streamlines(Panel& panel, const ScalarField& psi, const Vector& levels);

}  // namespace efs
