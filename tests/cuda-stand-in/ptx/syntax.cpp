#include "ptx/syntax.h"
#include <algorithm>
#include <cstdlib>

/// Splits PTX into words and single marks, and drops comments.
class Tokens {
public:
    explicit Tokens(std::string_view text) : rest(text) { skipBlanks(); }

    bool atEnd() const { return rest.empty(); }

    std::string_view peek() const {
        auto isInWord = [](unsigned char c) { return std::isalnum(c) || std::string_view("_%$.-").find(c) != std::string_view::npos; };
        return rest.substr(0, std::max<size_t>(1, std::ranges::find_if_not(rest, isInWord) - rest.begin()));
    }

    std::string take() {
        if (atEnd())
            refusePtx("the PTX ends too early");
        std::string token(peek());
        rest.remove_prefix(token.size());
        skipBlanks();
        return token;
    }

    bool takeIf(std::string_view token) { return peek() == token && !take().empty(); }

    int64_t takeNumber() { return std::strtoll(take().c_str(), nullptr, 0); }

private:
    std::string_view rest;

    void skipPast(std::string_view end) { rest.remove_prefix(std::min(rest.find(end), rest.size() - end.size()) + end.size()); }

    void skipBlanks() {
        while (!rest.empty()) {
            if (rest.starts_with("//"))
                skipPast("\n");
            else if (rest.starts_with("/*"))
                skipPast("*/");
            else if (std::isspace(static_cast<unsigned char>(rest[0])))
                rest.remove_prefix(1);
            else
                break;
        }
    }
};

/// Such as `.shared .align 4 .b8 cells[128]`.
static Variable parseVariable(Tokens& tokens) {
    Variable variable{.space = tokens.take(), .name = {}};
    if (tokens.takeIf(".align"))
        variable.alignment = tokens.takeNumber();
    std::string type = tokens.take();
    variable.bytes = type.size() > 2 ? std::atoi(&type[2]) / 8 : 0;
    if (variable.bytes == 0)
        refusePtx("the stand-in knows no variable of type " + type);
    variable.alignment = std::max(variable.alignment, variable.bytes);
    variable.name = tokens.take();
    if (tokens.takeIf("[")) {
        variable.bytes *= tokens.peek() == "]" ? 0 : tokens.takeNumber();
        tokens.take();
    }
    return variable;
}

static void parseParameters(Tokens& tokens, Function& function) {
    if (!tokens.takeIf("("))
        return;
    while (!tokens.takeIf(")")) {
        function.parameters.push_back(parseVariable(tokens));
        tokens.takeIf(",");
    }
}

static Statement parseStatement(Tokens& tokens) {
    Statement statement;
    if (tokens.takeIf("@")) {
        statement.guardIsNegated = tokens.takeIf("!");
        statement.guard = tokens.take();
    }

    statement.opcode = tokens.take();
    if (tokens.takeIf(":"))
        return {"", {{statement.opcode}}};
    while (!tokens.takeIf(";")) {
        std::string token = tokens.take();
        if (token == "+" && !statement.operands.empty())
            statement.operands.back().offset = tokens.takeNumber();
        else if (token.find_first_of(",[]{}()") == std::string::npos)
            statement.operands.push_back({token});
    }
    return statement;
}

static void parseBody(Tokens& tokens, Function& function) {
    for (int depth = 1; depth > 0;) {
        if (tokens.takeIf("{")) {
            depth++;
        } else if (tokens.takeIf("}")) {
            depth--;
        } else if (tokens.peek() == ".shared" || tokens.peek() == ".local") {
            function.variables.push_back(parseVariable(tokens));
            tokens.takeIf(";");
        } else if (Statement statement = parseStatement(tokens); statement.opcode == ".reg") {
            for (const Operand& word : statement.operands)
                if (!std::isdigit(word.name[0]))
                    function.registers.insert(word.name);
        } else if (statement.opcode != ".param") {
            function.body.push_back(statement);
        }
    }
}

static void parseFunction(Tokens& tokens, PtxModule& module) {
    Function function;
    function.isKernel = tokens.take() == ".entry";
    parseParameters(tokens, function);
    std::string name = tokens.take();
    parseParameters(tokens, function);
    while (tokens.peek() != "{" && tokens.peek() != ";")
        tokens.take();
    if (tokens.take() == "{") {
        parseBody(tokens, function);
        module.functions[name] = function;
    }
}

PtxModule parsePtx(std::string_view text) {
    PtxModule module;
    for (Tokens tokens(text); !tokens.atEnd();) {
        if (tokens.peek() == ".entry" || tokens.peek() == ".func")
            parseFunction(tokens, module);
        else if (tokens.peek() == ".shared")
            module.variables.push_back(parseVariable(tokens));
        else
            tokens.take();
    }
    return module;
}
