#include "io/whole_file.h"

#include <sys/resource.h>
#include <unistd.h>

#include <QScopeGuard>
#include <csignal>

#include "io/scratch.h"
#include "support/suite.h"

namespace hodos::test {

class WholeFileTest : public QObject {
  Q_OBJECT

  using Perms = std::filesystem::perms;

  static std::string put(const std::filesystem::path& path, const std::string& text) {
    const auto failure = write_whole(path, [&](std::ostream& out) -> std::optional<Failure> {
      out << text;
      return std::nullopt;
    });
    return failure ? failure->message() : "written";
  }

  static std::string put_in_two_parts(const std::filesystem::path& path, const std::string& head,
                                      const std::string& tail) {
    const auto failure = write_whole(path, [&](std::ostream& out) {
      const auto fill = [&](std::ostream& later) {
        later << tail;
        out << head;
        return std::nullopt;
      };
      return append_later(out, path, fill, {});
    });
    return failure ? failure->message() : "written";
  }

 private slots:
  void the_old_file_stands_until_the_new_one_is_whole() {
    const ScratchFolder folder;
    folder.write("a", "old");
    std::string meanwhile;
    const auto failure = write_whole(folder / "a", [&](std::ostream& out) {
      out << "half" << std::flush;
      meanwhile = folder.read("a");
      return Failure::cancelled();
    });
    QVERIFY(failure && failure->kind == Failure::Kind::cancelled);
    QCOMPARE(meanwhile + folder.read("a"), "oldold");
    QCOMPARE(folder.names(), QStringList{"a"});
    QCOMPARE(put(folder / "a", "new"), "written");
    QCOMPARE(folder.read("a"), "new");
    QCOMPARE(folder.names(), QStringList{"a"});
  }

  void a_part_that_waits_follows_the_rest() {
    const ScratchFolder folder;
    for (const std::string& tail : {std::string(), std::string(200'000, 'x') + "end"}) {
      QCOMPARE(put_in_two_parts(folder / "a", "head", tail), "written");
      QCOMPARE(folder.read("a"), "head" + tail);
      QCOMPARE(folder.names(), QStringList{"a"});
    }
    const ProgramRun piped = folder.shell(
        "printf '0,0\\n1,1\\n' >a.csv; mkfifo pipe.iges; hodos-cli export a.csv -o pipe.iges & cat "
        "pipe.iges");
    QVERIFY2(piped.out.ends_with("T0000001\n"), piped.errors.c_str());
  }

  void a_disk_that_fills_up_keeps_the_old_file() {
    const ScratchFolder folder;
    folder.write("a", "old");
    std::string message, in_two_parts;
    {
      rlimit usual{};
      getrlimit(RLIMIT_FSIZE, &usual);
      const rlimit small{1000, usual.rlim_max};
      const auto handler = std::signal(SIGXFSZ, SIG_IGN);
      setrlimit(RLIMIT_FSIZE, &small);
      message = put(folder / "a", std::string(100'000, 'x'));
      in_two_parts = put_in_two_parts(folder / "a", "head", std::string(1001, 'x'));
      setrlimit(RLIMIT_FSIZE, &usual);
      std::signal(SIGXFSZ, handler);
    }
    VERIFY_CONTAINS(message, "cannot write " + (folder / "a").string());
    QCOMPARE(in_two_parts, message);
    QCOMPARE(folder.read("a"), "old");
    QCOMPARE(folder.names(), QStringList{"a"});
    if (std::filesystem::is_character_file("/dev/full"))
      VERIFY_CONTAINS(put("/dev/full", "x"), "free some space");
  }

  void a_read_only_folder_or_file_is_left_as_it_is() {
    const ScratchFolder folder;
    std::filesystem::create_directory(folder / "locked");
    for (const auto& [name, mode] : {std::pair{"locked/a", 0666}, {"kept", 0444}}) {
      folder.write(name, "old");
      std::filesystem::permissions(folder / name, Perms(mode));
    }
    std::filesystem::permissions(folder / "locked", Perms(0555));
    std::filesystem::permissions(folder / ".", Perms(0777));
    // Permissions do not bind root, so root acts as another user here.
    const bool root = geteuid() == 0;
    QVERIFY(!root || seteuid(65534) == 0);
    const auto restore = qScopeGuard([&] {
      QVERIFY(!root || seteuid(0) == 0);
      std::filesystem::permissions(folder / "locked", Perms(0755));
    });
    for (const char* name : {"locked/a", "kept"}) {
      VERIFY_CONTAINS(put(folder / name, "new"), "; choose another place");
      QCOMPARE(folder.read(name), "old");
    }
    QCOMPARE(put(folder / "free", "new"), "written");
  }

  void a_path_that_is_no_file_gets_its_remedy() {
    const ScratchFolder folder;
    VERIFY_CONTAINS(put(folder / "none/a", "x"), "create its folder first");
    VERIFY_CONTAINS(put(folder / ".", "x"), "give a file's name");
    VERIFY_CONTAINS(put(folder / std::string(300, 'n'), "x"), "cannot write");
    std::filesystem::create_symlink("loop", folder / "loop");
    VERIFY_CONTAINS(put(folder / "loop", "x"), "cannot write");
    QCOMPARE(folder.names(), QStringList{"loop"});
  }

  void links_and_permissions_survive() {
    const ScratchFolder folder;
    std::filesystem::create_symlink("target", folder / "link");
    QCOMPARE(put(folder / "link", "first"), "written");
    std::filesystem::permissions(folder / "target", Perms(0640));
    QCOMPARE(put(folder / "link", "second"), "written");
    QVERIFY(std::filesystem::is_symlink(folder / "link"));
    QCOMPARE(folder.read("target"), "second");
    QVERIFY(std::filesystem::status(folder / "target").permissions() == Perms(0640));
  }
};
HODOS_SUITE(WholeFileTest)

}  // namespace hodos::test

#include "whole_file_test.moc"
