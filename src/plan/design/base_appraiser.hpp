// What a base costs under a recipe, in dB: its threshold for the waterfall, and the growth of its
// harmful walks for the floor.
#pragma once

#include <limits>

#include "qcsweep/link/threshold/threshold.hpp"
#include "qcsweep/plan/design/task.hpp"

namespace qcsweep::design {

class BaseAppraiser {
 public:
  static constexpr double kAny = std::numeric_limits<double>::infinity();

  BaseAppraiser(const Recipe& recipe, sim::ChannelKind channel);

  /// Makes a threshold past `level` very dear, and the floor count so many `times` as much.
  void bound_level(double level, double times) {
    bound_ = level;
    recipe_.crowding *= times;
  }

  /// Of the threshold. Both may give up once they are sure to pass `most`.
  [[nodiscard]] double level(const Protograph& base, double most = kAny) const;
  double operator()(const Protograph& base, double most = kAny) const;

 private:
  Recipe recipe_;
  threshold::Query query_;
  double bound_ = kAny;
};

}  // namespace qcsweep::design
