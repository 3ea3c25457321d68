// The lines' colours are from the palettes of Okabe and Ito and of Paul Tol; the diverging
// map is after Cynthia Brewer's ColorBrewer.
#include "io/plot/styles.hpp"

namespace efs {

Stroke style_of(const std::string& name, int k) {
  // As in the paper's Fig. 11, the model is dashed and what comes from data is solid.
  const std::map<std::string, Stroke> styles{{"none", {"#444444", 2.2, "2 4"}},
                                             {"algebraic", {"#d55e00", 2.6, "9 4"}},
                                             {"rain", {"#009e73", 2.6, "10 3 2.5 3"}},
                                             {"splash", {"#aa4499", 2.6, "5 2.5"}},
                                             {"data", {"#0072b2", 2}},
                                             {"data-liquid", {"#56b4e9", 3.4}},
                                             {"data-load", {"#332288", 1.4, "", Marker::diamond}},
                                             {"data-layer", {"#e69f00", 2.6}},
                                             {"true line", {"#000000", 3.2}},
                                             {"pale true line", {"#a8a8a8", 6}},
                                             {"exact", {"#cc79a7", 2, "5 3"}},
                                             {"flat pool", {"#888888", 1.4, "6 6"}},
                                             {"initial guess", {"#000000", 1.8, "6 3"}}};
  if (styles.contains(name)) return styles.at(name);
  return series_stroke(1 + k + k / 5);  // skips every sixth stroke, which is black
}

Stroke series_stroke(int k) {
  const std::array colours{"#000000", "#882255", "#44aa99", "#e69f00", "#aa4499", "#999933"};
  const std::array dashes{"", "16 4", "8 3 2 3 2 3", "4 2.5", "20 3 2 3", "14 3 6 3", "5 8"};
  return {.colour = colours[k % colours.size()], .dash = dashes[k % dashes.size()]};
}

Stroke with_markers(int k) {
  Stroke stroke = series_stroke(k);
  stroke.marker = static_cast<Marker>(1 + k % 4);  // from circle to diamond
  stroke.width = 1.5;
  return stroke;
}

ColourMap fading_map(const Eigen::Array3d& colour) {
  ColourMap map{"⟨F⟩", {0, 1}, {}};
  for (const double share : Vector::LinSpaced(10, 0, 1)) {
    const Eigen::Array3d mix = (255 + share * (colour - 255)).round();
    map.colours.push_back(
        "rgb(" + joined({short_text(mix[0]), short_text(mix[1]), short_text(mix[2])}, ",") + ")");
  }
  return map;
}

ColourMap diverging_map(const std::string& label, double limit) {
  return {label,
          {-limit, limit},
          {"#3480b9", "#68abd0", "#a7d0e4", "#dcebf2", "#f9f9f9", "#f9f9f9", "#fde3d4", "#f7b799",
           "#e48066", "#c94741"}};
}

ColourMap heat_map(const std::string& label, Interval range) {
  return {label,
          range,
          {"#ffffe5", "#fff7bc", "#ffeda0", "#fed976", "#fec559", "#feb24c", "#fd8d3c", "#fc6a32",
           "#f03b20", "#d7191c"}};
}

}  // namespace efs
