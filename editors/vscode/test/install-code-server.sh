#!/bin/bash
# Installs code-server, which is VS Code 1.100.3 served to a browser, into the
# given folder. Needs g++, make, python3, ripgrep and Node's headers.
set -euo pipefail

version=4.100.3
target=${1:?usage: install-code-server.sh FOLDER}
stamp=$target/installed-$version-node-$(node --version)
[ -e "$stamp" ] && exit 0

mkdir -p "$target"
cd "$target"
rm -rf node_modules package-lock.json
echo '{"private": true}' > package.json

# Install scripts would download binaries, so the three native modules that are
# needed are built against the headers of this Node.
npm_config_nodedir=$(node --print 'path.resolve(process.execPath, "../..")')
export npm_config_nodedir JOBS=2
quiet=(--ignore-scripts --no-audit --no-fund --loglevel=error)
npm install "${quiet[@]}" --save-exact "code-server@$version"
npm_config_build_from_source=true npm rebuild --loglevel=error argon2
cd node_modules/code-server/lib/vscode
npm install "${quiet[@]}" --omit=dev
npm rebuild --loglevel=error @vscode/spdlog native-watchdog
ln -sfn node_modules node_modules.asar
mkdir -p node_modules/@vscode/ripgrep/bin
ln -sf "$(command -v rg)" node_modules/@vscode/ripgrep/bin/rg

cd "$OLDPWD"
touch "$(basename "$stamp")"
