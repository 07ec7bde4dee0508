// An open file or pipe that closes itself.
#pragma once

#include <unistd.h>

#include <cerrno>
#include <string>
#include <string_view>
#include <utility>

namespace fvrptw::bench {

/// As in POSIX, a failure leaves its cause in errno.
class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor() {
    if (number_ >= 0) ::close(number_);
  }

  [[nodiscard]] int number() const { return number_; }

  [[nodiscard]] bool write_all(std::string_view bytes) const {
    while (!bytes.empty()) {
      const ssize_t written = ::write(number_, bytes.data(), bytes.size());
      if (written < 0 && errno != EINTR) return false;
      if (written > 0) bytes.remove_prefix(written);
    }
    return true;
  }

  /// Appends what one read gives. Returns how much: 0 at the end, and -1 on a failure.
  ssize_t read_some(std::string& bytes) const {
    char buffer[1 << 14];
    ssize_t count = 0;
    do {
      count = ::read(number_, buffer, sizeof buffer);
    } while (count < 0 && errno == EINTR);
    if (count > 0) bytes.append(buffer, count);
    return count;
  }

 private:
  int number_;
};

}  // namespace fvrptw::bench
