// For one N, P1 and choice of row offsets: the gammas whose column spans at most a given m_h.
//
// Over the integers, each such column is a point in a small region, and a cycle's sum is a sum of a
// few points with signs. The further apart the points lie, the wider those sums scatter and the
// fewer are 0. A count of survivors shows this only once it is too late, so a beam in a window
// ranks its nodes by their spread as well, and finds 4 to 20 times the codes.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "qcsweep/core/ring/residue_set.hpp"
#include "qcsweep/core/search/random.hpp"
#include "solve/smc/base_columns.hpp"

namespace qcsweep::smc {

class Window {
 public:
  /// Of `draws` random row offsets, takes those that admit the most columns.
  Window(const Ring& ring, const BaseColumn& p1, int memory_order, int draws, Random& random);

  [[nodiscard]] const ResidueSet& columns() const { return columns_; }

  /// Sets the columns that `rank` adds one to.
  void stand_on(std::span<const int> placed);
  /// Roughly the logarithm of the codes to expect, in 32nds, if `y` is placed and leaves
  /// `survivors` for the columns to come.
  [[nodiscard]] int rank(int y, int survivors, int to_come) const;

 private:
  struct Point {
    std::array<int, kMaxRows> entries{};  ///< less their mean, in units of m_h / kUnit
    std::int64_t square = 0;
  };

  int rows_;
  ResidueSet columns_;
  std::vector<int> point_of_;  ///< by gamma
  std::vector<Point> points_;
  std::vector<int> logarithms_;  ///< of each count of survivors, in 1024ths
  Point total_;                  ///< the sums over the placed columns
  int placed_ = 0;
};

}  // namespace qcsweep::smc
