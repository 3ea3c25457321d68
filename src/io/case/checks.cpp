#include "io/case/checks.hpp"

#include "paper/2a_unsteady/beyond/shapes.hpp"
#include "paper/3_model/drop_train.hpp"

namespace efs {
namespace {

void require(bool holds, const std::string& flags, const std::string& rule) {
  if (!holds) throw BadInput(flags + ": " + rule);
}

void require(const std::vector<Rule>& rules) {
  for (const Rule& rule : rules) require(rule.holds(), rule.flags, rule.text);
}

Rule below(double small, double large, const std::string& flags, const std::string& text) {
  return {large - small, false, flags, text};
}

Rule at_most(double small, double large, const std::string& flags, const std::string& text) {
  return {large - small, true, flags, text};
}

Rule contact_angle_rule(const Problem& c, const std::string& reason) {
  return at_most(std::abs(c.contact_angle - 90), 75, "--contact-angle",
                 "it must be from 15 to 165 degrees: " + reason);
}

std::vector<Rule> pool_rules(const Problem& c) {
  const std::string text = "the pool must cover the floor and lie below the lid";
  return {below(0, c.depth, "--depth, --height", text),
          below(c.depth, c.height, "--depth, --height", text)};
}

std::vector<Rule> drop_rules(const Problem& c) {
  const double length = c.stream_half_width <= c.radius ? 2 * drops_of(c).half_length() : 0;
  const std::string name = c.stream_half_width > 0 ? "2√(r² - w²)" : "2r";
  std::vector<Rule> rules{
      at_most(c.stream_half_width, c.radius, "--stream-half-width, --radius",
              "the stream's half-width runs from 0, for separate drops, to r, for a straight jet"),
      below(length, c.speed * c.period, "--radius, --speed, --period",
            "the drops would touch: Assumption 4b needs " + name + " < V_d T, but " + name + " = " +
                short_text(length) + " and V_d T = " + short_text(c.speed * c.period))};
  std::ranges::copy(pool_rules(c), std::back_inserter(rules));
  rules.push_back(
      below(2 * c.radius, c.width, "--radius, --width", "a drop must be narrower than the box"));
  return rules;
}

void check_shapes(const Problem& c) {
  const auto reaches_box = [&](double left, double bottom, double right, double top) {
    return left < right && bottom < top && right > -c.width / 2 && left < c.width / 2 && top > 0 &&
           bottom < c.height;
  };
  const auto check_discs = [&](const Shapes& discs, const std::string& flag) {
    for (const std::vector<double>& row : discs) {
      const double r = row[2];
      require(reaches_box(row[0] - r, row[1] - r, row[0] + r, row[1] + r), flag,
              "a disc needs a positive radius and a place in the box (x runs from the axis)");
      require(r >= c.width / c.cells, flag + ", --cells", "a disc's radius is less than one cell");
    }
  };
  const auto check_rectangles = [&](const Shapes& rectangles, const std::string& flag) {
    for (const std::vector<double>& row : rectangles) {
      require(reaches_box(row[0], row[1], row[2], row[3]), flag,
              "a rectangle needs left < right, bottom < top and a place in the box");
    }
  };
  check_discs(c.liquid_discs, "--liquid-discs");
  check_discs(c.gas_discs, "--gas-discs");
  check_rectangles(c.liquid_rectangles, "--liquid-rectangles");
  check_rectangles(c.gas_rectangles, "--gas-rectangles");
  require(std::abs(c.ripple_amplitude) <= std::min(c.depth, c.height - c.depth),
          "--ripple-amplitude", "the ripple must stay between the floor and the lid");
}

void check_no_stream(const Problem& c) {
  require(c.stream_half_width == 0, "--stream-half-width, --drops",
          "a stream enters with the drops, and needs drops = true");
}

/// A stream must be two cells thick as it enters, and one after its fall has stretched it.
void check_stream_on_grid(const Problem& c) {
  if (c.stream_half_width == 0) return;
  const double fall = c.height - c.depth;
  const double stretch = std::sqrt(1 + 2 * scaled_physics(c).gravity * fall / (c.speed * c.speed));
  const double largest_cell = c.stream_half_width * std::min(1.0, 2 / stretch);
  require(largest_cell >= c.width / c.cells, "--stream-half-width, --cells",
          "the cells cannot resolve the stream: it must be two cells thick at the lid and one at "
          "the pool, which takes " +
              short_text(std::ceil(c.width / largest_cell)) + " cells or more");
  require(first_level(c) > std::abs(c.ripple_amplitude), "--stream-half-width, --depth",
          "the pool is too shallow to fill the stream");
}

}  // namespace

std::vector<Rule> steady_rules(const Problem& c) {
  std::vector<Rule> rules = c.drops ? drop_rules(c) : pool_rules(c);
  if (c.drops) {
    rules.push_back(below(2 * c.inlet_half_width, c.width, "--inlet-half-width, --width",
                          "the inlet must be narrower than the box"));
  }
  const Physics physics = scaled_physics(c);
  rules.insert(
      rules.end(),
      {below(0, c.eddy_viscosity + std::min(physics.liquid.viscosity, physics.gas.viscosity),
             "--eddy-viscosity", "the steady problem needs some viscosity in both phases"),
       below(0, c.surface_tension, "--surface-tension",
             "without it the steady problem has no contact angle, and no unique surface"),
       contact_angle_rule(c, "a thinner wedge of fluid cannot be meshed"),
       below(std::abs(c.asymmetry), c.width / 4, "--asymmetry",
             "it must be below a quarter of the width")});
  return rules;
}

void check_pool(const Problem& c) { require(pool_rules(c)); }

void check_drops(const Problem& c) {
  require(c.drops, "--drops", "this command is about the train of drops, and needs drops = true");
  require(drop_rules(c));
}

void check_steady(const Problem& c) {
  require(c.asymmetry == 0 || c.domain == Domain::full, "--asymmetry", "it needs --domain full");
  require(steady_rules(c));
  if (c.drops) {
    require(c.side_walls == WallCondition::no_slip && c.floor == WallCondition::no_slip &&
                c.lid == WallCondition::no_slip,
            "--side-walls, --floor, --lid",
            "with drops the steady problem has no-slip walls only, as in (4)");
    return;
  }
  check_no_stream(c);
  require(c.inlet == Inlet::none, "--inlet, --drops",
          "without drops there is no column and no rain");
  require(!has_shapes(c), "--drops",
          "without drops the steady problem takes a pool alone, with no discs or rectangles");
}

void check_unsteady(const Problem& c) {
  const double rows = cell_rows(c);
  require(rows >= 8, "--cells, --height", "the grid needs at least 8 rows of cells");
  require(rows * c.cells <= 2048.0 * 2048, "--cells", "the grid may have 2048 x 2048 cells in all");
  require(c.depth <= c.height, "--depth, --height", "the pool must not rise above the lid");
  require(c.end_time <= 1e4 * c.snapshot_interval, "--snapshot-interval",
          "a run may write 10000 snapshots");
  check_shapes(c);
  require(c.viscosity_mean == ViscosityMean::arithmetic ||
              std::min(c.liquid_viscosity, c.gas_viscosity) > 0,
          "--viscosity-mean", "the harmonic mean needs some viscosity in both phases");
  require({contact_angle_rule(c, "a thinner wedge of fluid lies within one row of cells")});
  if (!c.drops) return check_no_stream(c);
  check_drops(c);
  require(c.end_time <= 1e6 * c.period, "--end-time, --period", "a run may last 1e6 periods");
  require(2 * c.radius <= c.height - c.depth, "--radius, --depth, --height",
          "a drop must fit between the pool and the lid");
  require(c.radius >= c.width / c.cells, "--radius, --cells",
          "a drop's radius must be at least one cell, which takes " +
              short_text(std::ceil(c.width / c.radius)) + " cells or more");
  check_stream_on_grid(c);
}

}  // namespace efs
