#include "io/case/keys.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace efs {

const std::vector<Key>& case_keys() {
  using enum Group;
  constexpr Bounds positive{1e-12, 1e12};
  constexpr Bounds from_zero{0, 1e12};
  constexpr Bounds any{-1e12, 1e12};
  // clang-format off
  static const std::vector<Key> keys{
    {"width", &Case::width, physics, "L", "width of the box", positive},
    {"height", &Case::height, physics, "L", "height of the box", positive},
    {"depth", &Case::depth, physics, "L", "depth of the pool", from_zero},
    {"radius", &Case::radius, physics, "L", "r, the radius of a drop", positive},
    {"period", &Case::period, physics, "L/U", "T, the time from drop to drop", positive},
    {"speed", &Case::speed, physics, "U", "V_d, the speed of the drops", positive},
    {"stream-half-width", &Case::stream_half_width, physics, "L", "w, half the width of a stream that joins the drops; from 0 to r", from_zero},
    {"liquid-density", &Case::liquid_density, physics, "kg/m³", "ρ_L, the density of the liquid", positive},
    {"gas-density", &Case::gas_density, physics, "kg/m³", "ρ_G, that of the gas", positive},
    {"liquid-viscosity", &Case::liquid_viscosity, physics, "Pa s", "μ_L, the viscosity of the liquid", from_zero},
    {"gas-viscosity", &Case::gas_viscosity, physics, "Pa s", "μ_G, that of the gas", from_zero},
    {"gravity", &Case::gravity, physics, "m/s²", "g, downwards", from_zero},
    {"surface-tension", &Case::surface_tension, physics, "N/m", "γ", from_zero},
    {"contact-angle", &Case::contact_angle, physics, "°", "at the side walls and the floor, measured through the liquid; from 15 to 165", {0, 180}},
    {"length-unit", &Case::length_unit, physics, "m", "L, the unit of length", positive},
    {"velocity-unit", &Case::velocity_unit, physics, "m/s", "U, the unit of speed", positive},

    {"eddy-viscosity", &Case::eddy_viscosity, averaged, "L U", "added to the kinematic viscosity of both phases in the steady problem", from_zero},
    {"inlet", &Case::inlet, averaged, "", "how liquid enters the steady problem; auto lets the closure choose", {}, {"auto", "column", "rain", "none"}},
    {"inlet-half-width", &Case::inlet_half_width, averaged, "L", "half the width of the steady inlet; auto is r, or r₀ with a stream", positive},
    {"flow-rate", &Case::flow_rate, averaged, "L U", "Q, the flow rate through that inlet; auto is that of the drops and the stream", from_zero},
    {"closure", &Case::closure, averaged, "", "the model of a and b; see efs closure --list"},
    {"closure-sign", &Case::closure_sign, averaged, "", "the equation that b takes its sign from", {}, {"eq46", "eq26f"}},
    {"closure-shear", &Case::closure_shear, averaged, "", "keep the tangential part of b, which (49) drops"},
    {"statistics", &Case::statistics, averaged, "", "the statistics.bin or .csv of an unsteady run; if empty, efs makes that run"},
    {"true-line", &Case::true_line, averaged, "", "the true mean surface: the line of equal area, as in (34), or ⟨F⟩ = ½", {}, {"area", "half"}},
    {"columns", &Case::columns, averaged, "", "where a table has its columns, by name or by number from 1, as in x=Points:0,y=2; error=none leaves its errors out, and from=3 starts its rows at that line"},
    {"table-unit", &Case::table_unit, averaged, "", "the unit of a table's lengths and speeds, such as m or mm,mm/s, or of single columns, as in x=um; if empty, one that it mentions, or else L and U"},
    {"line-columns", &Case::line_columns, averaged, "", "like columns, for a true case's mean-surface.csv alone"},
    {"line-unit", &Case::line_unit, averaged, "", "like table-unit, for that table alone"},
    {"flow-columns", &Case::flow_columns, averaged, "", "like columns, for a true case's mean-flow.csv alone"},
    {"flow-unit", &Case::flow_unit, averaged, "", "like table-unit, for that table alone"},
    {"heat-columns", &Case::heat_columns, averaged, "", "like columns, for a true case's mean-heat.csv alone"},
    {"heat-unit", &Case::heat_unit, averaged, "", "like table-unit, for that table alone"},
    {"method", &Case::method, averaged, "", "the optimiser; cg is the paper's Algorithm 1", {}, {"cg", "gauss-newton"}},
    {"gradient", &Case::gradient, averaged, "", "the form of the shape gradient in cg; auto takes the corrected boundary form where it is derived", {}, {"auto", "boundary", "volume"}},
    {"metric", &Case::metric, averaged, "", "the inner product of that gradient; l2 is the paper's, and h2 smooths it", {}, {"h2", "h1", "l2"}},
    {"smoothing-length", &Case::smoothing_length, averaged, "L", "ℓ, the length over which it is smoothed; auto follows the column", positive},
    {"triangles", &Case::triangles, averaged, "", "the size of the steady mesh, counted over the whole box", {200, 400000}},
    {"domain", &Case::domain, averaged, "", "solve the right half of the box, or both halves", {}, {"half", "full"}},
    {"asymmetry", &Case::asymmetry, averaged, "L", "bends the initial column sideways by this much; needs domain = full", any},
    {"tolerance", &Case::tolerance, averaged, "", "stop when the cost J has fallen to this share of its first value", {1e-24, 1e-2}},
    {"max-iterations", &Case::max_iterations, averaged, "", "the most iterations that a search may take, over all its stages", {1, 10000}},
    {"max-passes", &Case::max_passes, averaged, "", "the most passes for a closure that needs its own solution", {2, 10000}},

    {"thermal-diffusivity", &Case::thermal_diffusivity, heat, "L U", "α, for a passive temperature that is 1 in the drops; 0 means none", from_zero},
    {"wall-heat-transfer", &Case::wall_heat_transfer, heat, "U", "h: the side walls and the floor take the heat flux h times the temperature", from_zero},

    {"cells", &Case::cells, grid, "", "the number of cells across the box in the unsteady problem", {8, 4096}},
    {"courant", &Case::courant, grid, "", "the Courant number; pure gas may reach twice this", {1e-3, 0.5}},
    {"curvature", &Case::curvature, grid, "", "κ from a circle through the nearby segments, or by (10)", {}, {"circle", "eq10"}},
    {"viscosity-mean", &Case::viscosity_mean, grid, "", "how the shear stress mixes μ_L and μ_G; the paper's is arithmetic", {}, {"arithmetic", "harmonic"}},
    {"spin-up", &Case::spin_up, grid, "T", "the start of the run that the time averages leave out", {0, 1e6}},
    {"periods", &Case::periods, run, "T", "the length of the unsteady run", {1e-6, 1e6}},
    {"end-time", &Case::end_time, run, "L/U", "the time at which that run ends; auto is periods × T", positive},
    {"snapshot-interval", &Case::snapshot_interval, run, "L/U", "the time between pictures; auto is end-time/48", positive},
    {"checkpoint-seconds", &Case::checkpoint_seconds, run, "s", "wall time between checkpoints", {0.01, 1e9}},
    {"fig3-period", &Case::fig3_period, run, "L/U", "T in Fig. 3; auto is the paper's 1, unless period is changed", positive},

    {"drops", &Case::drops, physics, "", "drops enter through the lid, and the floor drains"},
    {"side-walls", &Case::side_walls, physics, "", "the condition on the side walls; with drops, the steady problem needs no-slip", {}, {"no-slip", "slip"}},
    {"floor", &Case::floor, physics, "", "the condition on the floor", {}, {"no-slip", "slip"}},
    {"lid", &Case::lid, physics, "", "the condition on the lid", {}, {"no-slip", "slip"}},
    {"ripple-amplitude", &Case::ripple_amplitude, physics, "L", "the height of a cosine wave on the pool at t = 0", any},
    {"ripple-wavelength", &Case::ripple_wavelength, physics, "L", "its wavelength; auto is the width", positive},
    {"liquid-discs", &Case::liquid_discs, physics, "L, U", "[[x, y, radius, u, v], ...] at t = 0", {5, 5}},
    {"gas-discs", &Case::gas_discs, physics, "L, U", "bubbles, given like liquid-discs", {5, 5}},
    {"disc-stretch", &Case::disc_stretch, physics, "", "makes the discs ellipses, this much wider", {0.1, 10}},
    {"liquid-rectangles", &Case::liquid_rectangles, physics, "L, U", "[[left, bottom, right, top, u, v], ...] at t = 0", {6, 6}},
    {"gas-rectangles", &Case::gas_rectangles, physics, "L, U", "pockets of gas, given like liquid-rectangles", {6, 6}}};
  // clang-format on
  return keys;
}

const Key* find_key(const std::string& name) {
  const auto key = std::ranges::find(case_keys(), name, &Key::name);
  return key == case_keys().end() ? nullptr : &*key;
}

std::string spelled(Method method) { return find_key("method")->choices[static_cast<int>(method)]; }

bool is_reserved(const std::string& name) {
  const std::vector<std::string> flags{"out",    "threads",     "json", "cache",
                                       "case",   "quick",       "list", "against-run",
                                       "resume", "resume-from", "help", "version"};
  const std::vector<std::string> newer_keys = split(
      "contact-angle inlet gradient true-line viscosity-mean stream-half-width columns table-unit "
      "max-passes thermal-diffusivity wall-heat-transfer line-columns line-unit flow-columns "
      "flow-unit heat-columns heat-unit",
      ' ');
  if (std::ranges::count(newer_keys, name) > 0) return false;
  return std::ranges::count(case_keys(), name, &Key::name) + std::ranges::count(flags, name) > 0;
}

namespace {

std::string toml_text(double value) { return exact_text(value); }
std::string toml_text(int value) { return std::to_string(value); }
std::string toml_text(bool value) { return value ? "true" : "false"; }
std::string toml_text(const std::string& value) { return quoted_text(value); }
std::string toml_text(const Automatic& value) { return value ? exact_text(*value) : "\"auto\""; }

template <class Item>
std::string toml_text(const std::vector<Item>& items) {
  std::string text;
  for (const Item& item : items) text += (text.empty() ? "" : ", ") + toml_text(item);
  return "[" + text + "]";
}

std::string toml_text(const auto& value, const Key& key) {
  if constexpr (std::is_enum_v<std::remove_cvref_t<decltype(value)>>) {
    return quoted_text(key.choices[static_cast<int>(value)]);
  } else {
    return toml_text(value);
  }
}

std::string toml_text(const std::optional<Inlet>& value, const Key& key) {
  return quoted_text(key.choices[value ? static_cast<int>(*value) + 1 : 0]);  // "auto" is first
}

}  // namespace

std::string value_text(const Case& c, const Key& key) {
  return std::visit([&](auto member) { return toml_text(c.*member, key); }, key.member);
}

std::string case_text(const Case& c, const std::vector<Group>& groups) {
  const auto wanted = [&](Group group) { return std::ranges::count(groups, group) > 0; };
  std::string text;
  for (const Key& key : case_keys()) {
    if (wanted(key.group) && !c.closure_parameters.contains(key.name))
      text += key.name + " = " + value_text(c, key) + "\n";
  }
  for (const auto& [name, value] : c.closure_parameters) {
    if (wanted(Group::averaged)) text += name + " = " + exact_text(value) + "\n";
  }
  return text;
}

std::string saved_case(Case c, const Catalogue& catalogue) {
  for (const Parameter& parameter : closure_parameters({find_closure(catalogue, c.closure)}))
    c.closure_parameters.try_emplace(parameter.name, parameter.value);
  return case_text(c);
}

std::string first_difference(const std::string& stored, const std::string& wanted) {
  // A key that the stored text lacks is newer than the file, and then had its default.
  const auto value_in = [](const std::string& text, const std::string& start) -> std::string {
    const std::size_t at = ("\n" + text).find("\n" + start);
    return at == std::string::npos ? "" : text.substr(at, text.find('\n', at) - at);
  };
  const std::string defaults = case_text(Case{});
  for (const std::string& line : split(wanted, '\n')) {
    std::string then = value_in(stored + defaults, line.substr(0, line.find('=')));
    if (then == "curvature = \"height-function\"") then = "curvature = \"circle\"";  // renamed
    if (then != line) return joined({"it has ", then, ", this case has ", line}, "");
  }
  return {};
}

}  // namespace efs
