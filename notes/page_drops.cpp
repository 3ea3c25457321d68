// Drops and their average: Secs. II A and II B of Yapalparvi and Protas. Run `make page-drops`.
//
// Drops fall into a pool. We solve (11) for the velocity v, the pressure p and the share F of each
// cell that is liquid (the "volume of fluid"), and average F over time. efs runs this case with
//
//   build/efs simulate --liquid-viscosity 0.1 --period 4 --cells 64 --spin-up 10 --periods 15
//
// This case is mild: the liquid is 100 times as viscous as in Table I, so the flow soon comes to
// repeat itself, and the drops trap little gas. We leave out the left half of the box, and the
// sloping interface segments, second-order advection, fitted curvature and multigrid that efs has
// in src/paper/2a_unsteady. We also leave out the correlations (23), of src/paper/2b_averaging.
#include <Eigen/SparseCholesky>
#include <array>
#include <fstream>
#include <numbers>
#include <vector>

/// A number that `make page-drops name=value` changes; make hands it on in the environment.
double setting(const char* name, double value, double least, double most) {
  if (const char* text = std::getenv(name)) value = std::atof(text);
  std::printf("%s = %g (it must lie between %g and %g)\n", name, value, least, most);
  if (!(least <= value && value <= most)) std::exit(2);
  return value;
}

// The units are 1 cm, 1 m/s and the liquid's density, as in one_page.cpp.
const int nx = static_cast<int>(setting("cells", 32, 16, 128));  // the resolution, across `wall`
constexpr double wall = 2, lid = 4, depth = 2.5;  // x = 0 is the axis, and y = 0 the floor
const double h = wall / nx;                       // the side of a square cell
const int ny = static_cast<int>(std::lround(lid / h));
constexpr double rho_L = 1, rho_G = 1e-3, mu_L = 0.01, mu_G = 1e-6;    // of the liquid and the gas
const double g = 0.0981, tension = setting("tension", 0.07, 0.01, 1);  // gravity, and γ
const double r = 0.25, V_d = 1, T = setting("period", 4, 1.5, 20);     // radius, speed and period
const double spin_up = 10 * T, end_time = 15 * T;  // the flow nearly repeats after ten periods

// The grid is staggered. F and p live at the centre of the cell c = (i, j). The component v[d] of
// the velocity lives on that cell's left face for d = 0, and on its lower face for d = 1.
using Index = Eigen::Array2i;
const std::array<Index, 2> e{Index(1, 0), Index(0, 1)};  // c + e[d] is the next cell along d
// A cell's corners are the lower left corners of the four cells c + corners[k].
const std::array<Index, 4> corners{Index(0, 0), Index(1, 0), Index(0, 1), Index(1, 1)};

/// A number for each cell or face. F.at(c) writes; F(c) reads, and beyond the box repeats the edge.
struct Field {
  Eigen::ArrayXXd values = Eigen::ArrayXXd::Zero(nx, ny);
  double& at(const Index& c) { return values(c.x(), c.y()); }
  double operator()(const Index& c) const {
    return values(std::clamp<int>(c.x(), 0, values.rows() - 1),
                  std::clamp<int>(c.y(), 0, values.cols() - 1));
  }
};
using Faces = std::array<Field, 2>;  // one field for the faces of each direction d
const Faces zero_on_faces{Field{Eigen::ArrayXXd::Zero(nx + 1, ny)},
                          Field{Eigen::ArrayXXd::Zero(nx, ny + 1)}};

/// The cells from `first` to the upper right one. The inner faces are those between two cells.
std::vector<Index> indices_from(const Index& first) {
  std::vector<Index> all;
  for (int j = first.y(); j < ny; ++j)
    for (int i = first.x(); i < nx; ++i) all.emplace_back(i, j);
  return all;
}
const std::vector<Index> cells = indices_from({0, 0});
const std::array<std::vector<Index>, 2> inner_faces{indices_from(e[0]), indices_from(e[1])};

/// (7): a property of the mixture in a cell.
double mixed(double F, double liquid, double gas) { return F * liquid + (1 - F) * gas; }
double face_density(const Field& F, int d, const Index& c) {
  return mixed((F(c) + F(c - e[d])) / 2, rho_L, rho_G);
}

/// ∇F at the lower left corner of the cell c, from the four cells that meet there.
Eigen::Vector2d corner_gradient(const Field& F, const Index& c) {
  const double diagonal = F(c) - F(c - e[0] - e[1]);
  const double other_diagonal = F(c - e[1]) - F(c - e[0]);
  return Eigen::Vector2d(diagonal + other_diagonal, diagonal - other_diagonal) / (2 * h);
}

/// Sec. III: sets v on the lid (j = ny) and the floor (j = 0), and the liquid's `flux` F v there.
/// A drop is a disc that sinks through the lid. A sleeve of gas enters with it, or it would stick.
void set_through_flow(double t, Faces& v, Faces& flux) {
  const double reach = r + 2 * h;                       // the radius of the drop with its sleeve
  const double centre = reach - V_d * std::fmod(t, T);  // its centre's height above the lid
  const double speed = centre > -reach ? V_d : 0;       // the inlet closes behind the drop
  const double half_chord = std::sqrt(std::max(0.0, r * r - centre * centre));  // cut by the lid
  const Eigen::ArrayXd x = Eigen::ArrayXd::LinSpaced(nx, h / 2, wall - h / 2);  // of each face
  const Eigen::ArrayXd inlet = (x < reach).cast<double>();                      // 1 or 0
  const Eigen::ArrayXd wet = ((half_chord - x) / h + 0.5).max(0).min(1);  // its share in the chord
  // The rest of the lid lets the sleeve's gas out, and the floor drains as much liquid as enters.
  const double vent_speed = speed * (inlet - wet).sum() / (1 - inlet).sum();
  const Eigen::ArrayXd parabola = wall * wall - x * x;
  flux[1].values.col(ny) = -speed * wet;
  v[1].values.col(ny) = vent_speed * (1 - inlet) - speed * inlet;
  flux[1].values.col(0) = v[1].values.col(0) = -speed * wet.sum() * parabola / parabola.sum();
}

/// The flux of liquid through the face (d, c), whose velocity is u. The donor is the cell upstream.
///   a layer:  |      |      The share F of all that crosses is liquid.
///             |######| →
///   a plug:   |###   | →    The fluid at the face crosses first, and then the other.
/// We blend the two by the direction of ∇F, as in the weighted line interface calculation (WLIC).
double liquid_flux(const Field& F, int d, const Index& c, double u, double dt) {
  const Index donor = u > 0 ? Index(c - e[d]) : c;
  Eigen::Vector2d grad_F = Eigen::Vector2d::Zero();
  for (const Index& corner : corners) grad_F += corner_gradient(F, donor + corner) / 4;
  const double plug_weight = grad_F[d] == 0 ? 0 : std::abs(grad_F[d]) / grad_F.lpNorm<1>();
  const double swept = std::abs(u) * dt / h;  // the share of the donor that crosses the face
  const double liquid = F(donor), gas = 1 - liquid, layer = swept * liquid;
  const bool liquid_first = grad_F[d] * u > 0;  // F rises towards the face
  const double plug = liquid_first ? std::min(swept, liquid) : std::max(0.0, swept - gas);
  return std::copysign(h / dt, u) * (plug_weight * plug + (1 - plug_weight) * layer);
}

/// (11c): ∂F/∂t = -∇·(F v) + F ∇·v, along x and then along y. It also records the fluxes F v.
/// The last term keeps F within [0, 1] while one direction alone compresses a cell. As in Weymouth
/// and Yue's scheme, its F is rounded to 0 or 1, and is the same for both directions. The two parts
/// then add up to a multiple of ∇·v = 0, so the volume is kept.
void advect(Field& F, const Faces& v, double dt, Faces& flux) {
  const Field mostly_liquid{(F.values > 0.5).cast<double>()};
  for (const int d : {0, 1}) {
    for (const Index& c : inner_faces[d]) flux[d].at(c) = liquid_flux(F, d, c, v[d](c), dt);
    for (const Index& c : cells) {
      F.at(c) -= dt / h * (flux[d](c + e[d]) - flux[d](c));
      F.at(c) += dt / h * mostly_liquid(c) * (v[d](c + e[d]) - v[d](c));
    }
  }
}

/// (10): κ = -∇·(∇F/|∇F|). We add the minus sign, since (9) needs κ to be positive on a drop.
Field curvature(const Field& F) {
  Field smooth;  // F is almost a step, so we average it over nine cells before we differentiate
  for (const Index& c : cells)
    for (const auto& [i, along_x] : {std::pair(-1, 0.25), {0, 0.5}, {1, 0.25}})
      for (const auto& [j, along_y] : {std::pair(-1, 0.25), {0, 0.5}, {1, 0.25}})
        smooth.at(c) += along_x * along_y * F(c + Index(i, j));
  Field kappa;  // by the divergence theorem, from the unit normals at a cell's corners
  for (const Index& c : cells) {
    for (const Index& corner : corners) {
      const Eigen::Vector2d outwards = 2 * corner.cast<double>() - 1;  // (±1, ±1)
      kappa.at(c) -= corner_gradient(smooth, c + corner).normalized().dot(outwards) / (2 * h);
    }
  }
  // In the two top rows the stencil misses the part of the drop that is still above the lid. It
  // would see a drop that clings to the lid, and hold it back. So we take the true κ there.
  kappa.values.rightCols(2) = 1 / r;
  return kappa;
}

/// (11b): the component (d, k) of ρ v v - μ (∇v + ∇vᵀ), which carries v[d] in the direction k. Each
/// v[d] has a box of size h around its face. We want the box's side between the faces (d, c - e[k])
/// and (d, c). It lies at the centre of cell c - e[d] if k = d, else at c's lower left corner.
double momentum_flux(const Field& F, const Faces& v, const Faces& flux, int d, int k,
                     const Index& c) {
  double behind = v[d](c - e[k]), ahead = v[d](c);  // v[d] on either side
  // (4): a mirror image of opposite sign makes the tangential v zero on the wall, the lid and the
  // floor. On the axis a Field repeats its last value, which is the symmetry that we want.
  if ((d == 1 && c.x() == nx) || (d == 0 && c.y() == ny)) ahead = -behind;  // the wall, the lid
  if (d == 0 && k == 1 && c.y() == 0) behind = -ahead;                      // the floor
  // (11a): by (7), ρ v = ρ_G v + (ρ_L - ρ_G) F v. We take F v from advect(), so that momentum and
  // mass move together. Otherwise the light gas would brake a heavy drop.
  const auto mass = [&](const Index& f) { return rho_G * v[k](f) + (rho_L - rho_G) * flux[k](f); };
  const double mass_flux = (mass(c) + mass(c - e[d])) / 2;  // the side joins two k-faces
  // At a corner we take the harmonic mean of μ, which is near the least of the four cells' values.
  // The liquid's μ, acting on the gas's small ρ, would make the explicit step unstable.
  double fluidity = 0;
  for (const Index& corner : corners) fluidity += 1 / mixed(F(c - corner), mu_L, mu_G) / 4;
  const double mu = k == d ? mixed(F(c - e[d]), mu_L, mu_G) : 1 / fluidity;
  const double strain = (ahead - behind) / h + (v[k](c) - v[k](c - e[d])) / h;
  return mass_flux * (mass_flux > 0 ? behind : ahead) - mu * strain;  // v[d] is taken upwind
}

/// (11b) without the pressure: v after an explicit step, in which F_old has become F.
Faces predicted(const Field& F_old, const Field& F, const Faces& v, const Faces& flux, double dt) {
  const Field kappa = curvature(F);
  Faces next = v;
  for (const int d : {0, 1}) {
    for (const Index& c : inner_faces[d]) {
      // (9): the continuum surface force γ κ ∇F.
      double force = tension * (kappa(c) + kappa(c - e[d])) / 2 * (F(c) - F(c - e[d])) / h;
      const auto flow = [&](int k, const Index& f) { return momentum_flux(F, v, flux, d, k, f); };
      for (const int k : {0, 1}) force += (flow(k, c) - flow(k, c + e[k])) / h;  // in, less out
      next[d].at(c) = (face_density(F_old, d, c) * v[d](c) + dt * force) / face_density(F, d, c);
      if (d == 1) next[d].at(c) -= dt * g;  // (1a) has gravity, and (11b) has lost it
    }
  }
  return next;
}

/// (1b) and (2b), by projection: solve ∇·(Δt/ρ ∇p) = ∇·v, and then take Δt/ρ ∇p from v.
void project(const Field& F, double dt, Faces& v) {
  const auto number = [](const Index& c) { return c.x() + nx * c.y(); };
  // Any constant may be added to p, so the matrix is singular. An extra 1 on its diagonal cures
  // that: all else cancels in the sum of the rows, which then says that the first cell's p is 0.
  std::vector<Eigen::Triplet<double>> entries{{0, 0, 1.0}};
  Eigen::VectorXd divergence = Eigen::VectorXd::Zero(nx * ny);
  for (const int d : {0, 1}) {
    for (const Index& c : cells) divergence[number(c)] += (v[d](c + e[d]) - v[d](c)) / h;
    for (const Index& c : inner_faces[d]) {
      const double coupling = dt / face_density(F, d, c) / (h * h);
      for (const int a : {number(c), number(c - e[d])})
        for (const int b : {number(c), number(c - e[d])})
          entries.emplace_back(a, b, a == b ? coupling : -coupling);
    }
  }
  Eigen::SparseMatrix<double> matrix(nx * ny, nx * ny);  // -∇·(Δt/ρ ∇), now positive definite
  matrix.setFromTriplets(entries.begin(), entries.end());
  static Eigen::SimplicialLDLT<decltype(matrix)> cholesky(matrix);  // orders the unknowns only once
  cholesky.factorize(matrix);
  const Eigen::VectorXd p = cholesky.solve(-divergence);
  for (const int d : {0, 1})
    for (const Index& c : inner_faces[d])
      v[d].at(c) -= dt / face_density(F, d, c) * (p[number(c)] - p[number(c - e[d])]) / h;
}

/// An explicit step is stable only if it resolves the flow, viscosity and the shortest ripple.
double time_step(const Faces& v) {
  const double speed = std::max({V_d, v[0].values.abs().maxCoeff(), v[1].values.abs().maxCoeff()});
  const double advective = h / (4 * speed);  // a cell's four faces then cannot empty it
  const double viscous = rho_L * h * h / (8 * mu_L);
  const double capillary = std::sqrt(rho_L * h * h * h / (4 * std::numbers::pi * tension));
  return std::min({advective, viscous, capillary});
}

/// The mean surface: the height at which ⟨F⟩ falls through ½ in the column of cells i.
double surface_height(const Field& mean, int i) {
  int j = ny - 2;
  while (j > 0 && mean({i, j}) < 0.5) --j;
  return h * (j + 0.5 + (mean({i, j}) - 0.5) / (mean({i, j}) - mean({i, j + 1})));
}

/// F in blue at one time, and its average with the mean surface. Each has its mirror image.
bool draw(const Field& snapshot, const Field& mean, const char* path) {
  std::ofstream svg(path);
  svg << "<svg xmlns='http://www.w3.org/2000/svg' width='960' height='490' font-family='sans-serif'"
      << " font-size='16' text-anchor='middle'><rect width='960' height='490' fill='white'/>"
      << "<text x='260' y='28'>The liquid at one time</text><text x='720' y='28'>Its time average, "
      << "and the mean surface</text><text x='490' y='482'>x and y are in cm</text>\n";
  const double scale = 400 / std::max(2 * wall, lid);  // pixels to a centimetre
  for (const auto& [F, axis] : {std::pair(&snapshot, 260), {&mean, 720}}) {
    for (int x = -static_cast<int>(wall); x <= wall; ++x)
      svg << "<text x='" << axis + scale * x << "' y='460'>" << x << "</text>";
    for (int y = 0; y <= lid; ++y)
      svg << "<text x='" << axis - 215 << "' y='" << 445 - scale * y << "'>" << y << "</text>";
    for (const double side : {-scale, scale}) {
      svg << "<g transform='matrix(" << side << " 0 0 " << -scale << ' ' << axis << " 440)' "
          << "fill='#0072b2' stroke-width='0.02' shape-rendering='crispEdges'>\n";
      for (const Index& c : cells)
        svg << "<rect x='" << h * c.x() << "' y='" << h * c.y() << "' width='" << h << "' height='"
            << h << "' opacity='" << std::round(100 * (*F)(c)) / 100 << "'/>\n";
      svg << "<path fill='none' stroke='#e69f00' shape-rendering='auto' d='M0,"
          << surface_height(mean, 0);
      for (int i = 0; i < nx && F == &mean; ++i)
        svg << ' ' << h * (i + 0.5) << ',' << surface_height(mean, i);
      svg << "'/><path fill='none' stroke='black' d='M0 0H" << wall << "V" << lid << "H0'/></g>\n";
    }
  }
  return (svg << "</svg>\n").flush().good();
}

int main(int argc, char** argv) {
  Field F, mean, snapshot;
  Faces v = zero_on_faces, flux = zero_on_faces;
  for (const Index& c : cells) F.at(c) = std::clamp(depth / h - c.y(), 0.0, 1.0);
  const double first_volume = F.values.sum();
  for (double t = 0, dt = time_step(v); t < end_time; t += dt, dt = time_step(v)) {
    if (!(dt > h / (400 * V_d)) || !v[1].values.allFinite()) {  // a hundredth of the usual step
      std::printf("The step collapses at t = %g. Bring mu_L and rho_G nearer to ours.\n", t);
      return 1;
    }
    const Field F_old = F;
    advect(F, v, dt, flux);
    v = predicted(F_old, F, v, flux, dt);
    set_through_flow(t + dt, v, flux);
    project(F, dt, v);
    // (12): ⟨F⟩ gains the part of this step that lies between the spin-up and the end.
    const double counted = std::min(t + dt, end_time) - std::max(t, spin_up);
    if (counted > 0) mean.values += F.values * counted / (end_time - spin_up);
    if (t < end_time - T + 4 * r / V_d) snapshot = F;  // until the last drop is in the air
    if (std::fmod(t, T) + dt >= T) std::printf("t = %2.0f of %.0f\n", t + dt, end_time);
  }
  for (int i = 0; i < nx; ++i)
    std::printf("mean surface at x = %.5f: y = %.4f\n", h * (i + 0.5), surface_height(mean, i));
  std::printf("crater_depth %.4f\n", depth - surface_height(mean, 0));
  std::printf("volume_drift %.1e\n", F.values.sum() / first_volume - 1);
  const char* path = argc > 1 ? argv[1] : "page_drops.svg";
  const bool drawn = draw(snapshot, mean, path);
  std::printf(drawn ? "The flow is drawn in %s\n" : "Cannot write %s\n", path);
  return drawn ? 0 : 1;
}
// Three things to try, as in `make page-drops cells=16`:
// 1. cells=16. A drop's radius is then two cells, yet the mean surface stays within a cell of ours.
// 2. cells=16 period=2. Twice the drops bring twice the momentum, and the crater is twice as deep.
// 3. cells=16 tension=0.14. Tension, more than weight, bears that push: the crater nearly halves.
