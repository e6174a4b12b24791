#pragma once

#include <algorithm>
#include <cstddef>
#include <initializer_list>
#include <iterator>
#include <memory>
#include <utility>
#include <vector>

namespace hodos {

/// A sequence with value semantics whose copies share storage until they are edited. Copying it,
/// editing one element and comparing it with its original cost about size() / 128 steps, which is
/// what lets a drag and its undo history handle whole designs of any size.
template <class T>
class SharedVector {
 public:
  class Iterator {
   public:
    using iterator_category = std::forward_iterator_tag;
    using value_type = T;
    using difference_type = std::ptrdiff_t;
    using pointer = const T*;
    using reference = const T&;

    Iterator() = default;
    Iterator(const SharedVector* owner, std::size_t index) : owner_(owner), index_(index) {}
    const T& operator*() const { return (*owner_)[index_]; }
    const T* operator->() const { return &**this; }
    Iterator& operator++() { return ++index_, *this; }
    Iterator operator++(int) { return {owner_, index_++}; }
    bool operator==(const Iterator&) const = default;

   private:
    const SharedVector* owner_ = nullptr;
    std::size_t index_ = 0;
  };

  SharedVector() = default;
  SharedVector(std::initializer_list<T> values) {
    for (const T& value : values) push_back(value);
  }
  SharedVector(std::vector<T> values) {
    for (T& value : values) push_back(std::move(value));
  }

  bool empty() const { return chunks_.empty(); }
  std::size_t size() const {
    return empty() ? 0 : (chunks_.size() - 1) * chunk_size + chunks_.back()->size();
  }
  const T& operator[](std::size_t i) const { return (*chunks_[i / chunk_size])[i % chunk_size]; }
  const T& front() const { return chunks_.front()->front(); }
  const T& back() const { return chunks_.back()->back(); }
  Iterator begin() const { return {this, 0}; }
  Iterator end() const { return {this, size()}; }
  std::vector<T> to_vector() const { return {begin(), end()}; }

  /// The element, for changing. The reference must not outlive the next copy or change.
  T& edit(std::size_t i) { return own(i / chunk_size)[i % chunk_size]; }

  void push_back(T value) {
    if (size() % chunk_size == 0) chunks_.push_back(std::make_shared<Chunk>());
    own(chunks_.size() - 1).push_back(std::move(value));
  }
  void pop_back() {
    own(chunks_.size() - 1).pop_back();
    if (chunks_.back()->empty()) chunks_.pop_back();
  }
  void insert(std::size_t index, T value) {
    for (std::size_t i = index; i < size(); ++i) std::swap(edit(i), value);
    push_back(std::move(value));
  }
  void erase(std::size_t index) {
    for (std::size_t i = index; i + 1 < size(); ++i) edit(i) = std::move(edit(i + 1));
    pop_back();
  }

  /// The indices at which this differs from `other`, which must have the same size.
  std::vector<std::size_t> differences(const SharedVector& other) const {
    std::vector<std::size_t> indices;
    for (std::size_t c = 0; c < chunks_.size(); ++c) {
      if (chunks_[c] == other.chunks_[c]) continue;
      for (std::size_t i = c * chunk_size; i < c * chunk_size + chunks_[c]->size(); ++i) {
        if (!((*this)[i] == other[i])) indices.push_back(i);
      }
    }
    return indices;
  }

  friend bool operator==(const SharedVector& a, const SharedVector& b) {
    return std::equal(a.chunks_.begin(), a.chunks_.end(), b.chunks_.begin(), b.chunks_.end(),
                      [](const auto& p, const auto& q) { return p == q || *p == *q; });
  }

 private:
  using Chunk = std::vector<T>;
  static constexpr std::size_t chunk_size = 128;

  Chunk& own(std::size_t c) {
    // Counting through a temporary copy orders our writes after the reads of a thread that has
    // just let go of the chunk. A bare use_count() would not.
    if (std::shared_ptr<Chunk>(chunks_[c]).use_count() > 2) {
      chunks_[c] = std::make_shared<Chunk>(*chunks_[c]);
    }
    return *chunks_[c];
  }

  std::vector<std::shared_ptr<Chunk>> chunks_;
};

}  // namespace hodos
