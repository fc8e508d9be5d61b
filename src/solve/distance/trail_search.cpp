// All light words of a full matrix of three rows.
//
// Take each bit as an edge between its checks in the first two block rows. A codeword is then a set
// of closed trails, whose bits also pair up in the checks of the third block row, the "held" one.
// The search lengthens a trail until it closes, and only then starts another at an unsatisfied held
// check. Each bit either opens its held check or closes it, and a word of weight w has w / 2 bits
// that open one. So the search branches freely w / 2 times, where one that keeps the three rows in
// balance does so 3 w / 4 times. All other bits must hit one of the few open held checks.
#include <array>
#include <bit>
#include <cstdint>

#include "qcsweep/solve/distance/enumerator.hpp"
#include "solve/distance/pair_classes.hpp"

namespace qcsweep::distance {
namespace {

constexpr int kHeld = 2;
constexpr std::int64_t kTrailWorkPerColumn = 22;

ColumnSet within(Cursor::Branches branches) {
  if (branches.first > 63 || branches.last < 0) return 0;
  return branches.first == branches.last ? only(branches.first) : ~ColumnSet{0} << branches.first;
}

class TrailSearch final : public Enumerator {
 public:
  TrailSearch(const Protograph& code, int max_weight, int width, int held_row)
      : lifting_(code.lifting),
        columns_(code.columns),
        openings_(max_weight / 2),
        width_(std::min(width, openings_)),
        given_(three_rows(code, held_row)),
        classes_(given_, lifting_, width == kAnyWidth && multipliers_may_pay(code, max_weight)),
        is_open_(2 * std::size_t(lifting_), 0),
        bits_(max_weight + 2) {
    for (int row = 0; row < 3; ++row) {
      for (int column = 0; column < columns_; ++column) {
        shifts_[row][column] = minus(given_[row][column], given_[kHeld][column]);
      }
    }
    for (int row = 0; row < 2; ++row) tabulate(row);
  }

 private:
  /// A bit is named by its block column and its held check.
  struct Bit {
    int column;
    int held;
    int via;  ///< the block row of the check at which it was chosen
  };

  /// An unsatisfied check at an end of the trail.
  struct End {
    int row;
    int check;
    ColumnSet allowed;  ///< the bits that may satisfy it
    ColumnSet closers;  ///< those of them whose held check is open
  };

  [[nodiscard]] int minus(int a, int b) const { return a - b + (a < b ? lifting_ : 0); }
  [[nodiscard]] int plus(int a, int b) const { return minus(a, lifting_ - b); }

  void tabulate(int row) {
    leading_to_[row].assign(lifting_, 0);
    for (auto& table : meeting_[row]) table.assign(lifting_, 0);
    for (int column = 0; column < columns_; ++column) {
      leading_to_[row][shifts_[row][column]] |= only(column);
      for (int other = 0; other < 2; ++other) {
        for (int k = 0; k < columns_; ++k) {
          meeting_[row][other][minus(shifts_[row][column], shifts_[other][k])] |= only(column);
        }
      }
    }
  }

  /// Every word has two bits in a check of row 0. Each class of such pairs starts the search once,
  /// and later searches leave that class out.
  void run() override {
    cursor_->prepare(2 * openings_ + 1, kTrailWorkPerColumn * columns_);
    if (openings_ == 0) return;
    const Cursor::Branches branches = cursor_->enter(0);
    for (int a = 0; a < columns_; ++a) {
      for (int b = a + 1; b < columns_ && !cursor_->halted(); ++b) {
        start_ = classes_.index(0, a, b);
        if (start_ < branches.first || start_ > branches.last) continue;
        if (classes_.class_of(0, a, b) != start_) continue;
        allow_later_classes();
        cursor_->take(0, start_);
        bits_[0] = {a, 0, kHeld};
        toggle(0);
        branch(1, openings_ - 1, end_of(0, a, 0), end_of(1, a, 0), only(b));
        toggle(0);
      }
    }
  }

  void allow_later_classes() {
    partners_ = classes_.partners(start_);
    ColumnSet usable = ~ColumnSet{0};
    for (const auto& row : partners_) {
      for (int a = 0; a < columns_; ++a) {
        if (row[a] == 0) usable &= ~only(a);
      }
    }
    for (auto& row : partners_) {
      for (int a = 0; a < columns_; ++a) row[a] &= usable;
    }
  }

  void toggle(int held) { is_open_[held + lifting_] = is_open_[held] ^= 1; }

  [[nodiscard]] End end_of(int row, int column, int held) const {
    const int check = minus(held, shifts_[row][column]);
    const std::uint8_t* open = is_open_.data() + check;
    ColumnSet closers = 0;
    for (int k = columns_; k-- > 0;) closers = 2 * closers + open[shifts_[row][k]];
    return {row, check, partners_[row][column], closers & partners_[row][column]};
  }

  /// Goes on at the end that promises less work. `size` bits are placed, and `left` more may open
  /// a held check.
  [[gnu::always_inline]] void lengthen(int size, int left, const End& one, const End& other) {
    const int more = std::popcount(one.closers) - std::popcount(other.closers);
    const bool at_one = left == 0 ? more <= 0 : more >= 0;
    const End& near = at_one ? one : other;
    const End& far = at_one ? other : one;
    ColumnSet choices = near.allowed;
    if (left == 0 || 2 * (openings_ - left) - size >= width_) {
      choices = near.closers;
    } else if (left == 1 && far.closers == 0) {
      // The far end needs the last opening, so a bit here can only share that held check.
      choices &= near.closers | meeting_[near.row][far.row][minus(far.check, near.check)];
    }
    if (choices != 0) branch(size, left, near, far, choices);
  }

  void branch(int size, int left, const End& near, const End& far, ColumnSet choices) {
    const int row = 1 - near.row;
    for (choices &= within(cursor_->enter(size)); choices != 0; choices &= choices - 1) {
      const int column = std::countr_zero(choices);
      const int held = plus(near.check, shifts_[near.row][column]);
      const int then_left = left - 1 + is_open_[held];
      if (then_left < 0) continue;
      const bool closes = row == far.row && minus(held, shifts_[row][column]) == far.check;
      End then_far = far;
      then_far.closers ^= leading_to_[far.row][minus(held, far.check)] & far.allowed;
      if (then_left == 0 && then_far.closers == 0 && !closes) continue;
      cursor_->take(size, column);
      bits_[size] = {column, held, near.row};
      toggle(held);
      if (closes) {
        start_trail(size + 1, then_left);
      } else {
        lengthen(size + 1, then_left, end_of(row, column, held), then_far);
      }
      toggle(held);
      if (cursor_->halted()) return;
    }
  }

  [[gnu::noinline]] void start_trail(int size, int left) {
    const auto placed = bits_.begin() + size;
    const auto open =
        std::find_if(bits_.begin(), placed, [&](const Bit& bit) { return is_open_[bit.held]; });
    if (open == placed) return report_word(size);
    const int held = open->held;
    ColumnSet choices = partners_[kHeld][open->column] & within(cursor_->enter(size));
    toggle(held);
    for (; choices != 0 && !cursor_->halted(); choices &= choices - 1) {
      const int column = std::countr_zero(choices);
      cursor_->take(size, column);
      bits_[size] = {column, held, kHeld};
      lengthen(size + 1, left, end_of(0, column, held), end_of(1, column, held));
    }
    toggle(held);
  }

  /// The search does not look for bits placed twice, for classes that are left out, or for a word
  /// that it has met in another order, which checks of four or more bits allow. All are rare, and
  /// are dealt with here.
  void report_word(int size) {
    Word word;
    int starts = 0;
    bool counts = true;
    for (int i = 0; i < size; ++i) {
      const Bit& bit = bits_[i];
      word.push_back(bit.column * lifting_ + plus(bit.held, given_[kHeld][bit.column]));
      for (int k = i + 1; k < size; ++k) {
        const Bit& later = bits_[k];
        for (int row = 0; row < 3; ++row) {
          if (minus(bit.held, shifts_[row][bit.column]) !=
              minus(later.held, shifts_[row][later.column])) {
            continue;
          }
          if (later.column == bit.column) return;
          const int pair_class = classes_.class_of(row, bit.column, later.column);
          starts += pair_class == start_ ? 1 : 0;
          const bool out_of_order = i >= 2 && row == bit.via && later.column < bit.column;
          if (pair_class < start_ || out_of_order) counts = false;
        }
      }
    }
    report(std::move(word), std::uint64_t(classes_.size(start_)) * lifting_, counts ? starts : 0);
  }

  int lifting_;
  int columns_;
  int openings_;
  int width_;
  ThreeRows given_;
  PairClasses classes_;
  /// Check x of a row meets, in each column, the bit whose held check is x + shift.
  std::array<std::array<int, 64>, 3> shifts_{};
  /// By row and d: the bits of check x whose held check is x + d.
  std::array<std::vector<ColumnSet>, 2> leading_to_;
  /// By two rows and d: the bits of check x that share their held check with a bit of check x + d.
  std::array<std::array<std::vector<ColumnSet>, 2>, 2> meeting_;

  int start_ = 0;  ///< the class of the first two bits
  Partners partners_{};
  std::vector<std::uint8_t> is_open_;  ///< the held checks, twice in a row
  std::vector<Bit> bits_;
};

}  // namespace

bool suits_trails(const Protograph& code) {
  if (code.rows != 3 || code.columns > 64 || std::ssize(code.circulants) != 3 * code.columns) {
    return false;
  }
  for (int k = 0; k < 3 * code.columns; ++k) {
    if (code.circulants[k].row * code.columns + code.circulants[k].column != k) return false;
  }
  return true;
}

std::unique_ptr<Enumerator> make_trail_search(const Protograph& code, int max_weight, int width,
                                              int held_row) {
  return std::make_unique<TrailSearch>(code, max_weight, width, held_row);
}

}  // namespace qcsweep::distance
