#include "solve/distance/pair_classes.hpp"

#include <algorithm>
#include <cstdint>
#include <numeric>

namespace qcsweep::distance {
namespace {

using ColumnShape = std::array<std::int64_t, 2>;

/// Each column's last two entries, once the rows are put in the order `rows` and offsets have
/// cleared the first row and the column `origin`.
std::vector<ColumnShape> column_shapes(const ThreeRows& shifts, int lifting,
                                       const std::array<int, 3>& rows, int origin) {
  std::vector<ColumnShape> shapes(shifts[0].size());
  for (std::size_t column = 0; column < shapes.size(); ++column) {
    for (int k = 0; k < 2; ++k) {
      const std::vector<int>& first = shifts[rows[0]];
      const std::vector<int>& row = shifts[rows[k + 1]];
      shapes[column][k] =
          (row[column] - first[column] - row[origin] + first[origin] + 2LL * lifting) % lifting;
    }
  }
  return shapes;
}

/// Whether `unit` times the columns `from` are the columns `to`; `images` then says which.
bool maps_columns(const std::vector<ColumnShape>& from, const std::vector<ColumnShape>& to,
                  int unit, int lifting, std::vector<int>& images) {
  std::uint64_t taken = 0;
  for (std::size_t column = from.size(); column-- > 0;) {
    const ColumnShape wanted{from[column][0] * unit % lifting, from[column][1] * unit % lifting};
    std::size_t image = 0;
    while (image < to.size() && (to[image] != wanted || (taken >> image & 1) != 0)) ++image;
    if (image == to.size()) return false;
    taken |= std::uint64_t{1} << image;
    images[column] = static_cast<int>(image);
  }
  return true;
}

}  // namespace

ThreeRows three_rows(const Protograph& code, int last_row) {
  ThreeRows rows;
  for (const Circulant& circulant : code.circulants) {
    rows[(circulant.row + 2 - last_row) % 3].push_back(circulant.shift);
  }
  return rows;
}

bool multipliers_may_pay(const Protograph& code, int max_weight) {
  return std::int64_t{code.lifting} * code.columns <= (max_weight < 12 ? 1 << 8 : 1 << 19);
}

PairClasses::PairClasses(const ThreeRows& shifts, int lifting, bool seek_multipliers)
    : columns_(static_cast<int>(shifts[0].size())),
      classes_(std::size_t{3} * columns_ * columns_),
      sizes_(classes_.size(), 0) {
  std::iota(classes_.begin(), classes_.end(), 0);
  if (seek_multipliers) join_by_multipliers(shifts, lifting);
  for (int pair = 0; pair < std::ssize(classes_); ++pair) ++sizes_[classes_[pair] = least_of(pair)];
}

Partners PairClasses::partners(int least_name) const {
  Partners sets{};
  for (int row = 0; row < 3; ++row) {
    for (int a = 0; a < columns_; ++a) {
      for (int b = 0; b < columns_; ++b) {
        if (b != a && class_of(row, a, b) >= least_name) sets[row][a] |= only(b);
      }
    }
  }
  return sets;
}

void PairClasses::join_by_multipliers(const ThreeRows& shifts, int lifting) {
  std::vector<int> units;
  for (int unit = 1; unit < lifting; ++unit) {
    if (std::gcd(unit, lifting) == 1) units.push_back(unit);
  }
  std::array<int, 3> rows{0, 1, 2};
  const std::vector<ColumnShape> from = column_shapes(shifts, lifting, rows, 0);
  std::vector<int> images(columns_);
  std::vector<bool> is_entry(lifting);
  do {
    for (int origin = 0; origin < columns_; ++origin) {
      const std::vector<ColumnShape> to = column_shapes(shifts, lifting, rows, origin);
      for (const ColumnShape& shape : to) is_entry[shape[0]] = true;
      for (const int unit : units) {
        // One entry rules out nearly every unit.
        if (!is_entry[from.back()[0] * unit % lifting]) continue;
        if (maps_columns(from, to, unit, lifting, images)) join(rows, images);
      }
      for (const ColumnShape& shape : to) is_entry[shape[0]] = false;
    }
  } while (std::next_permutation(rows.begin(), rows.end()));
}

void PairClasses::join(const std::array<int, 3>& row_images,
                       const std::vector<int>& column_images) {
  for (int row = 0; row < 3; ++row) {
    for (int b = 0; b < columns_; ++b) {
      for (int a = 0; a < b; ++a) {
        const int one = least_of(index(row, a, b));
        const int other = least_of(index(row_images[row], column_images[a], column_images[b]));
        classes_[std::max(one, other)] = std::min(one, other);
      }
    }
  }
}

int PairClasses::least_of(int pair) {
  while (classes_[pair] != pair) pair = classes_[pair] = classes_[classes_[pair]];
  return pair;
}

}  // namespace qcsweep::distance
