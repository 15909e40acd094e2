out vec4 result;
${code}

void main() {
    result = trial_run(${arguments}) * vec4(1.0);
}
