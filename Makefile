# The front door. CMake does the building.
BUILD ?= build
JOBS ?= $(shell getconf _NPROCESSORS_ONLN 2>/dev/null || echo 2)
EFS := $(BUILD)/efs
NEED := sh src/cmake/need.sh
TOOLS := g++ cmake libeigen3-dev libcli11-dev
FIGURES := $(addprefix fig,1 2 3 4 5 6 7 8 9 10 11)
CODE = $(shell find src tests -name '*.cpp' -o -name '*.hpp')
MAKEFLAGS += --no-print-directory

.PHONY: all run test figures $(FIGURES) verify bench lint format sanitize package readme-figures \
        clean help test-programs
.NOTPARALLEL:

all: ## Build build/efs for this machine
	@$(NEED) $(TOOLS)
	@test -f $(BUILD)/cmake_install.cmake || cmake -S . -B $(BUILD) -DEFS_NATIVE=ON $(CMAKE_FLAGS)
	@cmake --build $(BUILD) -j $(JOBS) --target efs_program

run: all ## Solve the base case and draw its surface; ARGS="..." adds flags here and below
	$(EFS) solve $(ARGS)

figures: all ## Draw all eleven figures, and out/figure/index.html
	$(EFS) figure all $(ARGS)

$(FIGURES): fig%: all
	$(EFS) figure $* $(ARGS)

verify: all ## Run every benchmark at full size
	$(EFS) verify all $(ARGS)

test-programs:
	@$(NEED) $(TOOLS) catch2
	@cmake -S . -B $(BUILD) -DEFS_NATIVE=ON -DEFS_TESTS=ON $(CMAKE_FLAGS)
	@cmake --build $(BUILD) -j $(JOBS)

test: test-programs ## Run the tests
	@ctest --test-dir $(BUILD) -j $(JOBS) --output-on-failure

bench: test-programs ## Time the solvers; PEER_IMPACT, PEER_BUBBLE and PEER_CAVITY give peers' commands
	@$(BUILD)/tests/efs_bench

lint: ## Check the format, and run clang-tidy on source and tests
	@$(NEED) $(TOOLS) catch2 clang-format clang-tidy
	@clang-format --dry-run --Werror $(CODE)
	@cmake -S . -B $(BUILD)/lint -DEFS_TESTS=ON -DCMAKE_EXPORT_COMPILE_COMMANDS=ON >/dev/null
	@sed -n 's/^ *"file": "\(.*\)",*$$/\1/p' $(BUILD)/lint/compile_commands.json | \
	  grep -v -e /build_info.cpp -e _deps/ | tr '\n' '\0' | \
	  xargs -0 -n 1 -P $(JOBS) clang-tidy --quiet --config-file=.clang-tidy -p $(BUILD)/lint
	clang-tidy --quiet tests/downstream/main.cpp -- -std=c++20 -Isrc/include

format: ## Put all code in the project's format
	@$(NEED) clang-format
	@clang-format -i $(CODE)

sanitize: ## Run the quick tests under ASan and UBSan, with warnings as errors
	@$(NEED) $(TOOLS) catch2
	@cmake -S . -B $(BUILD)/sanitize -DCMAKE_BUILD_TYPE=None -DEFS_TESTS=ON -DEFS_SANITIZE=ON -DEFS_WERROR=ON
	@cmake --build $(BUILD)/sanitize -j $(JOBS) --target efs_tests
	@ctest --test-dir $(BUILD)/sanitize -j $(JOBS) --output-on-failure

package: ## Make a portable archive in build/package
	@$(NEED) $(TOOLS)
	@cmake -S . -B $(BUILD)/package $(CMAKE_FLAGS)
	@cmake --build $(BUILD)/package -j $(JOBS)
	@cd $(BUILD)/package && cpack

readme-figures: all ## Refresh the README's two pictures under notes/
	$(EFS) figure 3 10
	cp out/figure/fig03.svg out/figure/fig10.svg notes/

clean: ## Remove the build; results and the cache under out/ stay
	rm -rf $(BUILD)

help: ## List these targets
	@sed -n 's/^\([a-z-]*\):.*## /\1|/p' Makefile | awk -F'|' '{printf "make %-15s %s\n", $$1, $$2}'
	@echo "make figN            Draw one figure, from fig1 to fig11"
