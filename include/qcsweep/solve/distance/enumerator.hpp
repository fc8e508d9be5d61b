// The exhaustive searches for words of a block code, behind one interface.
#pragma once

#include <algorithm>
#include <limits>
#include <memory>

#include "qcsweep/solve/distance/cursor.hpp"
#include "qcsweep/solve/distance/proof.hpp"

namespace qcsweep::distance {

class Enumerator {
 public:
  virtual ~Enumerator() = default;

  /// As Prover::search.
  Findings search(const Stretch& stretch, Allowance allowance, bool count) {
    Cursor cursor(stretch, allowance);
    cursor_ = &cursor;
    counting_ = count;
    findings_ = {};
    run();
    cursor_ = nullptr;
    findings_.rest = cursor.finish();
    return std::move(findings_);
  }

 protected:
  virtual void run() = 0;

  /// Takes a codeword, its bits in any order. The numbers are those of OrbitCount::add; a word
  /// with no starts is one that is counted elsewhere.
  void report(Word bits, std::uint64_t starts_in_code, int starts_in_word) {
    if (findings_.word.empty()) {
      std::sort(bits.begin(), bits.end());
      findings_.word = std::move(bits);
    }
    if (!counting_) cursor_->halt();
    if (counting_ && starts_in_word > 0) findings_.count.add(starts_in_code, starts_in_word);
  }

  Cursor* cursor_ = nullptr;

 private:
  bool counting_ = false;
  Findings findings_;
};

/// A search that lets only `width` checks be unsatisfied at a time is far quicker, and finds most
/// words by one of their bits or another. It proves nothing.
inline constexpr int kAnyWidth = std::numeric_limits<int>::max();

/// For full matrices of three rows and at most 64 columns. Only checks of `held_row` count toward
/// the width.
bool suits_trails(const Protograph& code);
std::unique_ptr<Enumerator> make_trail_search(const Protograph& code, int max_weight,
                                              int width = kAnyWidth, int held_row = 0);

/// For those of them without 4-cycles, up to this weight. It cannot count.
inline constexpr int kMaxEarWeight = 23;
std::unique_ptr<Enumerator> make_ear_search(const Protograph& code, int max_weight);
/// Whether it suits the code and beats the trails. Its tables take kEarBytes for each offset.
bool ears_pay(const Protograph& code, int max_weight);
inline constexpr int kEarBytes = 288;
inline constexpr int kMaxEarLifting = 1 << 16;

/// For any code.
std::unique_ptr<Enumerator> make_cover_search(const Protograph& code, int max_weight,
                                              int width = kAnyWidth);

}  // namespace qcsweep::distance
