// Not in the paper: the finite volumes of a transport equation, and the liquid's flow between them.
//
// Each vertex in the liquid has its Voronoi cell: the points that are nearer to it than to any
// other. The finite elements' velocity is free of divergence only in a weak sense, so its flows
// through the faces of a cell do not add up to zero. A projection, as in (2b), makes them do so.
#pragma once

#include "paper/2c_steady/flow.hpp"

namespace efs {

/// Where the cells of two vertices meet, at right angles to the edge between them.
struct CellFace {
  int from;
  int to;
  double transmissibility;  // its length over that of the edge
  double flow;              // the volume that crosses it in unit time, out of `from`
};

/// A cell's area, or a piece of its boundary: a place where a source or a flux is evaluated.
struct CellPart {
  int cell;
  Point x;
  double size;
};

/// Every vector has an entry for each vertex of the mesh.
struct Cells {
  /// `entering` is the volume that enters each cell from outside the liquid, in unit time.
  Cells(const Mesh& mesh, const std::function<Vec(Vec)>& velocity, const Vector& entering);

  Points centres;
  std::vector<CellFace> faces;
  Vector areas;  // 0 in the gas
  std::vector<CellPart> interiors;
  std::vector<CellPart> on_surface;
  std::vector<CellPart> on_side_walls;  // of which the axis is none
  std::vector<CellPart> on_floor;
  Vector inflow;                   // as `entering`, but it adds up to zero exactly
  std::vector<bool> is_dirichlet;  // q = `start` (Dirichlet): in the gas, and at a column's inlet
  double copies;                   // of the mesh that make the whole box
};

/// `entering` for a flow: the inlet, the drain, the rain, and what a jump a of (26e) lets through.
/// The mesh is the flow's own, or a subdivision of it.
Vector boundary_inflow(const Flow& flow, const Mesh& mesh);

}  // namespace efs
