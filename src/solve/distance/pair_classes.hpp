// The symmetries of a full matrix of three rows, as they act on pairs of bits that share a check.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "qcsweep/core/code/protograph.hpp"

namespace qcsweep::distance {

using ThreeRows = std::array<std::vector<int>, 3>;

/// The shifts of a code that suits_trails(), turned so that `last_row` comes last.
ThreeRows three_rows(const Protograph& code, int last_row = 2);

/// Trying every unit takes some N n steps, which a light search of a long code does not win back.
bool multipliers_may_pay(const Protograph& code, int max_weight);

using ColumnSet = std::uint64_t;
constexpr ColumnSet only(int column) { return ColumnSet{1} << column; }

/// By block row and column: the columns with which a bit may share that check.
using Partners = std::array<std::array<ColumnSet, 64>, 3>;

/// Shifts make all pairs alike that have the same block row and the same two block columns. A unit
/// mod N that maps the matrix to itself, up to the order and the offsets of rows and columns,
/// joins such kinds of pairs into larger classes.
class PairClasses {
 public:
  PairClasses(const ThreeRows& shifts, int lifting, bool seek_multipliers);

  /// A class is named by the least index() in it, so those that meet row 0 come first.
  [[nodiscard]] int class_of(int row, int a, int b) const { return classes_[index(row, a, b)]; }
  [[nodiscard]] int index(int row, int a, int b) const {
    return (row * columns_ + (a < b ? a : b)) * columns_ + (a < b ? b : a);
  }
  /// How many kinds of pairs the class has.
  [[nodiscard]] int size(int name) const { return sizes_[name]; }
  /// The pairs of this class and of all later ones.
  [[nodiscard]] Partners partners(int least_name) const;

 private:
  void join_by_multipliers(const ThreeRows& shifts, int lifting);
  void join(const std::array<int, 3>& row_images, const std::vector<int>& column_images);
  int least_of(int pair);

  int columns_;
  std::vector<int> classes_;
  std::vector<int> sizes_;
};

}  // namespace qcsweep::distance
