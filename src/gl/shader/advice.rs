//! Says in plain words what to do about the usual compiler errors.
//!
//! Each driver words its errors differently, so most rules look at the line of code. A rule that
//! quotes Mesa's words is silent on other drivers, whose own message still stands.

use super::words;

/// Names from HLSL, C and other languages, with what GLSL has instead.
const FOREIGN_NAMES: [(&[&str], &str); 27] = [
    (&["float2", "half2", "Vector2", "Vec2"], "`vec2`"),
    (&["float3", "half3", "Vector3", "Vec3"], "`vec3`"),
    (&["float4", "half4", "Vector4", "Vec4"], "`vec4`"),
    (&["int2", "int3", "int4"], "`ivec2`, `ivec3` and `ivec4`"),
    (&["uint2", "uint3", "uint4"], "`uvec2`, `uvec3` and `uvec4`"),
    (&["float2x2"], "`mat2`"),
    (&["float3x3", "Mat3"], "`mat3`"),
    (&["float4x4", "Mat4"], "`mat4`"),
    (&["double", "half", "f32"], "`float`"),
    (&["let", "var", "auto"], "the variable's type, such as `float` or `vec3`"),
    (&["lerp"], "`mix`"),
    (&["frac"], "`fract`"),
    (&["saturate"], "`clamp(x, 0.0, 1.0)`"),
    (&["mul"], "`*` between a matrix and a vector"),
    (&["atan2", "atan2f"], "`atan(y, x)`"),
    (&["rsqrt"], "`inversesqrt`"),
    (&["fmod", "fmodf"], "`mod`"),
    (&["fabs", "fabsf"], "`abs`"),
    (&["fmin", "fmax", "fminf", "fmaxf"], "`min` and `max`"),
    (&["sqrtf", "sinf", "cosf", "powf", "expf"], "the same name without the final `f`"),
    (&["ddx", "ddy"], "`dFdx` and `dFdy`"),
    (&["tex2D", "texCUBE"], "`texture`"),
    (&["ln"], "`log`"),
    (&["normalise"], "`normalize`"),
    (&["elif"], "`else if`"),
    (&["True", "False"], "`true` and `false`"),
    (&["and", "or"], "`&&` and `||`"),
];

/// For the compiler's `message` about a line with this `code`, which has no comments.
pub(super) fn advise(message: &str, code: &str) -> Option<String> {
    foreign_name(message, code).or_else(|| usual_slip(message, code).map(String::from))
}

fn foreign_name(message: &str, code: &str) -> Option<String> {
    let names = Vec::from_iter(words(code));
    // The name may also be a variable of the user's own. It is at fault if the compiler names it,
    // or if it stands where only a type or a keyword can.
    let is_at_fault = |name: &&&str| {
        let is_before_a_name = code.match_indices(**name).any(|(start, _)| {
            let after = &code[start + name.len()..];
            after.starts_with(' ') && after.trim_start().starts_with(|c: char| c.is_alphabetic())
        });
        let is_named = ["`", "'", "\""].iter().any(|quote| {
            message.split(quote).skip(1).any(|quoted| words(quoted).next() == Some(name))
        });
        is_named || is_before_a_name || (message.contains("syntax") && **name == "elif")
    };
    names.iter().filter(is_at_fault).find_map(|name| {
        if ["PI", "M_PI", "pi"].contains(name) && message.contains("undeclared") {
            return Some(format!(
                "GLSL has no built-in π. Write `const float {name} = 3.14159265;` above your function."
            ));
        }
        let (_, instead) = FOREIGN_NAMES.iter().find(|(foreign, _)| foreign.contains(name))?;
        Some(format!("`{name}` is from another language. In GLSL, write {instead}."))
    })
}

fn usual_slip(message: &str, code: &str) -> Option<&'static str> {
    let says = |parts: &[&str]| parts.iter().any(|part| message.contains(part));
    let packed = String::from_iter(code.split_whitespace());
    let has = |parts: &[&str]| parts.iter().any(|part| packed.contains(part));
    Some(if has(&["^"]) && says(&["^"]) {
        "`^` is not a power in GLSL: it is the exclusive or of integers. Write `t * t * t` or `pow(t, 3.0)`."
    } else if has(&["**"]) {
        "GLSL has no `**`. Write `t * t` or `pow(t, 2.0)`."
    } else if has(&["%"]) && says(&["%"]) {
        "`%` is only for integers. For floats, write `mod(x, y)`."
    } else if has(&["(float)", "(int)", "(uint)", "(vec2)", "(vec3)", "(vec4)", "(mat3)"]) {
        "GLSL converts a value with a constructor, not with a cast. Write `float(x)` for `(float) x`."
    } else if has(&["::", "Math.", "math."]) {
        "GLSL's functions need no prefix. Write only the name, as in `sqrt(x)`."
    } else if has(&[".normalize(", ".dot(", ".cross("]) {
        "A vector has no methods in GLSL. Write `normalize(v)`, `dot(a, b)` or `cross(a, b)`."
    } else if says(&["no return statement", "must return a value", "does not return a value"]) {
        "The function never returns its result. End it with `return`, the value and a semicolon."
    } else if says(&["`return' with wrong type", "convert return value"]) {
        "The value after `return` must have the type that stands before the function's name."
    } else if says(&["cannot be assigned to variable of type"]) {
        "The two sides of `=` have different types. Convert with a constructor such as `vec3(x)` or `int(x)`, or take a part such as `v.xyz`."
    } else if says(&["relational operators must be scalar"]) {
        "`<` and `>` compare single numbers. For vectors, write `all(lessThan(a, b))`, or compare each component."
    } else if says(&["size mismatch for matrix multiplication", "vector size mismatch"]) {
        "The two sides have different sizes. Extend a vector with `vec4(v, 1.0)`, or shorten it with `v.xyz`."
    } else if says(&["too few components", "too many parameters"]) {
        "The numbers given to the constructor must add up to exactly its size: 3 for a `vec3`, and 16 for a `mat4`."
    } else if says(&["expecting ',' or ';'"]) {
        "Look for a missing semicolon at the end of the line before, and for a bracket that has no partner."
    } else if says(&["redeclared", "redefined"]) {
        "This name exists already, in your file or in the shader around it. Use that one, or choose another name."
    } else if says(&["undeclared", "undefined variable", "no function with name"]) {
        "Nothing above this line declares that name. Check its spelling, including upper and lower case."
    } else if says(&["syntax error"]) {
        "The compiler cannot go on at this line. Look here and on the line before for a misspelled type, a missing semicolon, or a bracket that has no partner."
    } else {
        return None;
    })
}

/// Mesa lists a function's overloads on the lines after "candidates are:". This gives a new message
/// and advice from them.
pub(super) fn wrong_overload(message: &str, later: &[&str]) -> Option<(String, String)> {
    const MOST_SHOWN: usize = 6;
    let call = message.strip_prefix("no matching function for call to `")?.split('\'').next()?;
    let (name, arguments) = call.split_once('(')?;
    let arguments = Vec::from_iter(words(arguments));
    // Mesa also lists the types of later versions.
    let is_in_330 =
        |word: &str| !word.starts_with("dvec") && !word.contains("64") && word != "double";
    let is_overload = |line: &&&str| line.contains(&format!(" {name}("));
    let overloads = later.iter().take_while(is_overload).filter(|line| words(line).all(is_in_330));
    let mut overloads = Vec::from_iter(overloads.copied());
    overloads.sort_by_key(|overload| {
        let parameters = Vec::from_iter(words(overload).skip(2));
        let same = parameters.iter().zip(&arguments).filter(|(a, b)| a == b).count();
        (parameters.len() != arguments.len(), std::cmp::Reverse(same))
    });
    let shown = overloads.iter().take(MOST_SHOWN).map(|overload| format!("`{overload}`"));
    let advice = match Vec::from_iter(shown).join(", ") {
        list if list.is_empty() => {
            format!("Check the number and the types of the arguments of `{name}`.")
        }
        list => format!("The arguments must fit one version of `{name}`. The nearest are: {list}."),
    };
    Some((format!("no matching function for the call `{call}`"), advice))
}
