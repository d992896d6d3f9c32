#include "system/control_group.hpp"

#include "support/fixture.hpp"
#include "support/process.hpp"
#include "system/system_host.hpp"

using namespace ccs;
using namespace ccs::test;

namespace {

using Files = std::vector<std::pair<std::string, std::string>>;

/// The limits on a made-up machine, whose `files` lie under /sys/fs/cgroup.
ControlGroupLimits limits_of(const std::string& groups, const std::string& mounts,
                             const Files& files) {
    const Folder root;
    static_cast<void>(root.file("proc/self/cgroup", groups));
    static_cast<void>(root.file("proc/self/mountinfo", mounts));
    for (const auto& [name, text] : files) {
        static_cast<void>(root.file("sys/fs/cgroup/" + name, text + "\n"));
    }
    return control_group_limits(root.path(""));
}

std::string v1_mount(const std::string& controllers, const std::string& top = "/") {
    return "35 31 0:32 " + top + " /sys/fs/cgroup/" + controllers +
           " rw,relatime shared:9 master:2 - cgroup cgroup rw," + controllers + "\n";
}

constexpr const char* v2_mount = "41 31 0:38 / /sys/fs/cgroup rw - cgroup2 cgroup2 rw,nsdelegate\n";
constexpr const char* v1_boundless = "9223372036854771712";

}  // namespace

TEST_CASE("the least memory limit of a v1 group and its ancestors counts") {
    for (const std::string tightest : {"", "a/", "a/b:c/"}) {
        CHECK(limits_of("5:cpu:/other\n4:memory:/a/b:c\n0::/\n", v1_mount("memory"),
                        {{"memory/memory.limit_in_bytes", v1_boundless},
                         {"memory/a/memory.limit_in_bytes", "9000"},
                         {"memory/a/b:c/memory.limit_in_bytes", "8000"},
                         {"memory/other/memory.limit_in_bytes", "1"},
                         {"memory/" + tightest + "memory.limit_in_bytes", "5000"}})
                  .memory == 5000);
    }
}

TEST_CASE("a container's mount may start at its own group") {
    const auto memory = [](const std::string& group) {
        return limits_of("4:memory:" + group + "\n", v1_mount("memory", "/docker/x\\040y"),
                         {{"memory/memory.limit_in_bytes", "7000"},
                          {"memory/job/memory.limit_in_bytes", "3000"}})
            .memory;
    };
    CHECK(memory("/docker/x y") == 7000);
    CHECK(memory("/docker/x y/job") == 3000);
    CHECK(memory("/docker/x yz") == UINT64_MAX);
    CHECK(limits_of("4:memory:/pod/x\n", v1_mount("memory", "/pod/x"),
                    {{"memory/memory.limit_in_bytes", v1_boundless},
                     {"memory/memory.stat", "cache 1\nhierarchical_memory_limit 6000\nrss 2"}})
              .memory == 6000);
}

TEST_CASE("v2 has two memory limits, at every level") {
    const auto memory = [](const Files& files) {
        return limits_of("0::/a/b\n", v2_mount, files).memory;
    };
    CHECK(memory({{"a/b/memory.max", "max"}, {"a/b/memory.high", "4000"}}) == 4000);
    CHECK(memory({{"a/b/memory.max", "5000"}, {"a/memory.high", "4000"}}) == 4000);
    CHECK(memory({{"memory.max", "3000"}, {"a/b/memory.high", "4000"}}) == 3000);
    CHECK(memory({{"a/b/memory.max", "max"}, {"a/b/memory.high", "max"}}) == UINT64_MAX);
}

TEST_CASE("a CPU quota is rounded up to whole cores") {
    const auto v2 = [](const std::string& outer, const std::string& inner) {
        return limits_of("0::/a\n", v2_mount, {{"cpu.max", outer}, {"a/cpu.max", inner}}).cores;
    };
    CHECK(v2("max 100000", "150000 100000") == 2);
    CHECK(v2("300000 100000", "400000 50000") == 3);
    CHECK(v2("max 100000", "1000 100000") == 1);
    CHECK(v2("max 100000", "max 100000") == UINT_MAX);
    CHECK(limits_of("3:cpuset:/\n2:cpu,cpuacct:/a/b\n",
                    v1_mount("cpuset") + v1_mount("cpu,cpuacct"),
                    {{"cpu,cpuacct/a/cpu.cfs_quota_us", "250000"},
                     {"cpu,cpuacct/a/cpu.cfs_period_us", "100000"},
                     {"cpu,cpuacct/a/b/cpu.cfs_quota_us", "-1"},
                     {"cpu,cpuacct/a/b/cpu.cfs_period_us", "100000"}})
              .cores == 3);
}

TEST_CASE("both versions are found at the end of a long list of mounts") {
    std::string mounts;
    for (int mount = 0; mount < 1000; ++mount) {
        mounts += "22 1 8:1 / /mnt rw - ext4 /dev/sda1 rw\n";
    }
    const ControlGroupLimits limits =
        limits_of("4:memory:/\n0::/\n", mounts + v1_mount("memory") + v2_mount,
                  {{"memory/memory.limit_in_bytes", "5000"}, {"cpu.max", "200000 100000"}});
    CHECK(limits.memory == 5000);
    CHECK(limits.cores == 2);
}

TEST_CASE("what is missing, senseless or another group's sets no limit") {
    const Files files = {{"memory.max", "5000"}, {"cpu.max", "1 1"}};
    for (const ControlGroupLimits& limits :
         {limits_of("", "", {}), limits_of("0::/../x\n", v2_mount, files),
          limits_of("0:\n:\n", std::string(" - cgroup\n") + v2_mount, files),
          limits_of("0::/\n", v2_mount, {{"memory.max", "?"}, {"cpu.max", "5 0"}})}) {
        CHECK(limits.memory == UINT64_MAX);
        CHECK(limits.cores == UINT_MAX);
    }
}

TEST_CASE("a budget stays within this machine's container") {
    const ControlGroupLimits limits = control_group_limits();
    CHECK(Budget(system_host(), {.max_memory = UINT64_MAX}).limits().max_memory == limits.memory);
    CHECK(Budget(system_host(), {.max_memory = 4096}).limits().max_memory == 4096);
    CHECK(Budget(system_host()).limits().max_memory <= limits.memory / 2);
    CHECK(system_host().cores() <= limits.cores);
}
