Shader "Tests/Intrinsics" {
  SubShader {
    Pass {
      CGPROGRAM
      #pragma vertex place
      #pragma fragment tabulate
      #include "UnityCG.cginc"

      float4 place(float4 position : POSITION) : SV_POSITION { return UnityObjectToClipPos(position); }

      // Most columns get an ordinary number; some get zeros of both signs, infinities, NaN or a denormal.
      float operand(int column) {
        float zero = column * 0.0;
        int kind = column % 23;
        return kind == 0 ? zero : kind == 1 ? -zero : kind == 2 ? 1 / zero : kind == 3 ? -1 / zero : kind == 4 ? zero / zero
          : kind == 5 ? 1e-40 : kind == 6 ? 2.5 : frac(column * 0.618034) * 9 - 4;
      }

      float collatz(int n) {
        float steps = 0;
        while (n > 1 && steps < 200) { n = n % 2 == 0 ? n / 2 : 3 * n + 1; steps++; }
        return steps;
      }

      float4 tabulate(float4 pixel : SV_POSITION) : SV_Target {
        int column = pixel.x, row = pixel.y;
        float3 a = float3(operand(column), operand(column + 97), operand(column + 211));
        float3 b = float3(operand(column * 3 + 9), operand(column * 5 + 30), operand(column * 7 + 1));
        float3 c = float3(operand(column * 2 + 8), operand(column * 11), operand(column + 400));
        int3 m = a * 1000, n = b * 9;
        float3 result = 0;
        if (row == 0) result = abs(a);
        if (row == 1) result = sign(a);
        if (row == 2) result = floor(a);
        if (row == 3) result = ceil(a);
        if (row == 4) result = round(a);
        if (row == 5) result = trunc(a);
        if (row == 6) result = frac(a);
        if (row == 7) result = sqrt(a);
        if (row == 8) result = rsqrt(a);
        if (row == 9) result = saturate(a);
        if (row == 10) result = radians(a) + degrees(b);
        if (row == 11) result = min(a, b);
        if (row == 12) result = max(a, b);
        if (row == 13) result = clamp(a, b, c);
        if (row == 14) result = fmod(a, b);
        if (row == 15) result = mad(a, b, c);
        if (row == 16) result = lerp(a, b, c);
        if (row == 17) result = step(a, b);
        if (row == 18) result = smoothstep(a, b, c);
        if (row == 19) result = exp2(a * 30);
        if (row == 20) result = log2(a);
        if (row == 21) result = exp(a);
        if (row == 22) result = log(a);
        if (row == 23) result = log10(a);
        if (row == 24) result = pow(a, b);
        if (row == 25) result = pow(a, 5);
        if (row == 26) result = sin(a * 700);
        if (row == 27) result = cos(a * 700);
        if (row == 28) result = tan(a);
        if (row == 29) result = asin(a / 4);
        if (row == 30) result = acos(a / 4);
        if (row == 31) result = atan(a);
        if (row == 32) result = atan2(a, b);
        if (row == 33) result = sinh(a);
        if (row == 34) result = cosh(a);
        if (row == 35) result = tanh(a);
        if (row == 36) result = a / b;
        if (row == 37) result = a * b - c;
        if (row == 38) result = dot(a, b);
        if (row == 39) result = cross(a, b);
        if (row == 40) result = length(a) + distance(a, b);
        if (row == 41) result = normalize(a);
        if (row == 42) result = reflect(a, b);
        if (row == 43) result = refract(normalize(a), normalize(b), c.x);
        if (row == 44) result = faceforward(a, b, c);
        if (row == 45) result = mul(float3x3(a, b, c), a);
        if (row == 46) result = mul(a, transpose(float3x3(a, b, c)));
        if (row == 47) result = determinant(float3x3(a, b, c));
        if (row == 48) result = ddx(a);
        if (row == 49) result = ddy(a * row);
        if (row == 50) result = fwidth(a * b);
        if (row == 51) result = float3(isnan(a.x), isinf(a.x), isfinite(a.x));
        if (row == 52) result = (int3)(a * 1e9);
        if (row == 53) result = m / n;
        if (row == 54) result = m % n;
        if (row == 55) result = m * n + min(m, n) - max(m, n) * abs(n);
        if (row == 56) result = (m << n) >> 9;
        if (row == 57) result = (m >> n) ^ (m & ~n) | 5;
        if (row == 58) result = asint(a) >> 8;
        if (row == 59) result = asfloat(m * 100003);
        if (row == 60) result = a < b ? a : c;
        if (row == 61) result = collatz(abs(m.x));
        return float4(result, 1);
      }
      ENDCG
    }
  }
}
