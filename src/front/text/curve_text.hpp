// A simulation's results, for people and for programs.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "qcsweep/plan/simulation/campaign.hpp"

namespace qcsweep::front {

/// A heading and a table.
std::string curve_text(const sim::Experiment& experiment, const std::vector<sim::Point>& points);
/// That of each curve, and where it crosses the goal.
std::string curves_text(const std::vector<sim::CountedCurve>& curves,
                        std::optional<sim::Goal> goal);

/// The members of a point's JSON object, without the braces.
std::string point_json(const sim::Experiment& experiment, const sim::Point& point);
/// One list with the points of all curves.
std::string curves_json(const std::vector<sim::CountedCurve>& curves,
                        std::optional<sim::Goal> goal);

/// One line on where a curve crosses the goal, if it was `found` to.
std::string crossing_text(const sim::Experiment& experiment, sim::Goal goal,
                          const std::optional<sim::Estimate>& found);

/// The JSON members `key`, `key`_low and `key`_high; null where they are not known.
std::string estimate_members(const std::string& key, const sim::Estimate& estimate,
                             bool value_known, bool bounds_known = true);

}  // namespace qcsweep::front
