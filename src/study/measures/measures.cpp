#include "study/measures/measures.hpp"

#include "io/case/keys.hpp"
#include "numerics/spline.hpp"

namespace efs {
namespace {

bool is_under(const Surface& surface, Point x) {
  if (surface.size() == 1 && surface[0].points(0, 0) >= 0) x.x() = std::abs(x.x());
  return surface[x.x() < 0 ? count(surface) - 1 : 0].signed_distance(x) <= 0;
}

// The pressure counts from its value in the middle of the floor, as each solver has its own zero.
double probed(const Pool& pool, const Probe& probe) {
  if (!pool.flow || !is_under(pool.surface, probe.place)) return unknown;
  if (probe.quantity == "u") return pool.flow(probe.place)[0];
  if (probe.quantity == "v") return pool.flow(probe.place)[1];
  if (probe.quantity == "p") return pool.flow(probe.place)[2] - pool.flow(Point::Zero())[2];
  const auto field = std::ranges::find(pool.fields, probe.quantity, &PoolField::name);
  return field == pool.fields.end() ? unknown : field->at(probe.place);
}

}  // namespace

Probe::Probe(const std::string& text) : name(text), quantity(text.substr(0, text.find('@'))) {
  const std::vector<std::string> numbers =
      split(text.substr(std::min(quantity.size() + 1, text.size())), ',');
  if (quantity.empty() || numbers.size() != 2)
    throw BadInput("'" + text + "' is no probe; write QUANTITY@X,Y, as in u@0.5,1");
  place = {parse_number(numbers[0]), parse_number(numbers[1])};
}

void check_probes(const std::vector<Probe>& probes, const Problem& c,
                  const std::vector<std::string>& fields) {
  std::vector<std::string> known{"u", "v", "p"};
  known.insert(known.end(), fields.begin(), fields.end());
  for (const Probe& probe : probes) {
    within("the probe " + probe.name, [&] {
      if (std::ranges::count(known, probe.quantity) == 0)
        throw BadInput("this case has only " + joined(known, ", "));
      const Point& x = probe.place;
      if (std::abs(x.x()) > c.width / 2 || x.y() < 0 || x.y() > c.height)
        throw BadInput("it lies outside the box; x runs from the axis, and y from the floor");
    });
  }
}

double Measures::operator[](const std::string& name) const {
  const auto place = std::ranges::find(names, name);
  return place == names.end() ? unknown : values[place - names.begin()];
}

Record Measures::record() const {
  Record all;
  for (int k = 0; k < count(names); ++k) all.add(names[k], values[k]);
  return all;
}

std::vector<std::string> measure_names(const std::vector<std::string>& fields,
                                       const std::vector<Probe>& probes) {
  std::vector<std::string> names{"crater_depth", "wall_height", "neck_half_width",
                                 "kinetic_energy"};
  for (const std::string& field : fields)
    names.insert(names.end(), {"mean_" + field, "floor_" + field, "walls_" + field});
  std::ranges::transform(probes, std::back_inserter(names), &Probe::name);
  return names;
}

Measures measures_of(const Problem& c, const Pool& pool, const std::vector<Probe>& probes) {
  const Curve& right = pool.surface[0];
  const double on_axis =
      right.has_lip() ? unknown : interpolate(right.points.row(0), right.points.row(1), 0);
  const double energy =  // ½ ∫ |v|² dA, as the liquid's density is 1
      pool.flow ? pool.areas.dot(pool.velocity.colwise().squaredNorm()) / 2 : unknown;
  std::vector<double> values{c.depth - on_axis, right.points(1, right.edges()), neck(right).x(),
                             energy};
  std::vector<std::string> fields;
  for (const PoolField& field : pool.fields) {
    fields.push_back(field.name);
    values.insert(values.end(), {field.mean, field.to_floor, field.to_walls});
  }
  for (const Probe& probe : probes) values.push_back(probed(pool, probe));
  return {measure_names(fields, probes), Vector::Map(values.data(), count(values))};
}

std::string probes_in_the_gas(const Surface& surface, const std::vector<Probe>& probes) {
  std::vector<std::string> names;
  for (const Probe& probe : probes) {
    if (!is_under(surface, probe.place)) names.push_back(probe.name);
  }
  return names.empty() ? "" : "a probe outside the liquid has no value: " + joined(names, " ");
}

void add_measures(Table& table, const std::vector<Measures>& rows) {
  for (const Measures& one : rows) {
    for (const std::string& name : one.names) {
      if (std::ranges::count(table[0].entries, name, &Record::Entry::first) > 0) continue;
      for (int k = 0; k < count(rows); ++k) table[k].add(name, rows[k][name]);
    }
  }
}

}  // namespace efs
